import { type InputFile, sourceMap } from '@riffler/core';
import type { Design } from '@riffler/netlist';

/** The design with the line where each module of `files` begins in its source map. Flattening has forgotten them. */
export function withModuleStarts(design: Design, files: readonly InputFile[]): Design {
  const map = sourceMap.get(design);
  const modules = files.flatMap((file) =>
    file
      .text()
      .replace(/"(?:\\.|[^"\n])*"|\/\/.*|\/\*[\s\S]*?\*\//g, (skipped) => skipped.replace(/.+/g, ' '))
      .split('\n')
      .flatMap((text, at) => {
        const name = /\b(?:macro)?module\s+(\\\S+|[A-Za-z_][\w$]*)/.exec(text)?.[1];
        return name === undefined ? [] : { name, file: file.path, line: at + 1 };
      }),
  );
  return map ? sourceMap.set(design, { ...map, modules }) : design;
}
