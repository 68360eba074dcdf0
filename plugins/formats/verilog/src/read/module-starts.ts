import { type InputFile, sourceMap } from 'riffler/core';
import type { Design } from 'riffler/netlist';
import { codeOf } from './text.ts';

/** The design with the line where each module of `files` begins in its source map. Flattening has forgotten them. */
export function withModuleStarts(design: Design, files: readonly InputFile[]): Design {
  const map = sourceMap.get(design);
  const modules = files.flatMap((file) =>
    codeOf(file.text())
      .split('\n')
      .flatMap((text, at) => {
        const name = /\b(?:macro)?module\s+(\\\S+|[A-Za-z_][\w$]*)/.exec(text)?.[1];
        return name === undefined ? [] : { name, file: file.path, line: at + 1 };
      }),
  );
  return map ? sourceMap.set(design, { ...map, modules }) : design;
}
