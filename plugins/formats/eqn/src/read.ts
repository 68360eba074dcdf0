import type { Context, InputFile } from 'riffler/core';
import { ExpressionParser, MOST_DESIGN_ELEMENTS } from 'riffler/formats';
import { type Design, DesignBuilder, literalOf } from 'riffler/netlist';
import { type Sum, Sums, sumOf } from './sums.ts';
import { Tokens } from './tokens.ts';

const OPERAND_STARTS: readonly string[] = ['name', '0', '1', '!', '('];

export function readEqn(file: InputFile, context: Context): Design {
  return new Reader(file, context).read();
}

class Reader {
  private readonly file: InputFile;
  private readonly context: Context;
  private readonly tokens: Tokens;
  private readonly builder: DesignBuilder;
  private readonly sums: Sums;
  private readonly lists: Map<string, Set<string>> = new Map();
  /** The names that equations define and that they use, in the order of the file. */
  private readonly defined: Set<string> = new Set();
  private readonly used: Set<string> = new Set();

  constructor(file: InputFile, context: Context) {
    this.file = file;
    this.context = context;
    this.tokens = new Tokens(file);
    this.builder = new DesignBuilder(file.stem, { locate: (line) => file.locate(line), warn: context.warn });
    this.sums = new Sums(this.builder);
  }

  read(): Design {
    const { tokens, builder, lists, defined, used } = this;
    do {
      builder.position = tokens.line;
      const name = tokens.take('name', 'an equation such as y = a * b;');
      tokens.take('=', `= after ${name}`);
      if (name === 'INORDER' || name === 'OUTORDER') this.readList(name);
      else {
        this.sums.drive(builder.net(name), this.readExpression());
        defined.add(name);
      }
      tokens.take(';', tokens.kind === '=' ? '; before this equation' : ';');
    } while (tokens.kind !== 'end');
    if (!lists.has('INORDER')) for (const name of used) if (!defined.has(name)) this.addPort('INORDER', name);
    if (!lists.has('OUTORDER')) for (const name of defined) if (!used.has(name)) this.addPort('OUTORDER', name);
    return builder.build();
  }

  private readList(keyword: string): void {
    const { tokens } = this;
    const names = this.lists.get(keyword) ?? new Set();
    this.lists.set(keyword, names);
    for (; tokens.kind === 'name'; tokens.advance()) {
      if (names.has(tokens.text)) {
        this.context.warn(
          `${tokens.text} is listed twice in ${keyword}; it is kept once`,
          this.file.locate(tokens.line),
        );
      } else this.addPort(keyword, tokens.text);
      names.add(tokens.text);
    }
  }

  private addPort(keyword: string, name: string): void {
    const port = { name, signal: this.net(name) };
    if (keyword === 'INORDER') this.builder.addInput(port);
    else this.builder.addOutput(port);
  }

  private net(name: string): number {
    if (2 * this.builder.netCount > MOST_DESIGN_ELEMENTS) {
      throw this.tokens.error(`the design has more than the limit of ${MOST_DESIGN_ELEMENTS} nets and gates`);
    }
    return this.builder.net(name);
  }

  private readExpression(): Sum {
    const { tokens, sums } = this;
    const expression = new ExpressionParser(sums);
    for (;;) {
      for (; tokens.kind === '!' || tokens.kind === '('; tokens.advance()) {
        if (tokens.kind === '!') expression.negateNext();
        else expression.open();
      }
      expression.operand(this.readOperand());
      for (; ["'", ')'].includes(tokens.kind); tokens.advance()) {
        if (tokens.kind === "'") expression.negateLast();
        else if (!expression.close()) throw tokens.error('this ) has no ( before it');
      }
      const isImplied = OPERAND_STARTS.includes(tokens.kind);
      const operator = isImplied ? '*' : tokens.kind;
      if (!sums.binary.includes(operator)) break;
      expression.binary(operator);
      if (!isImplied) tokens.advance();
    }
    const sum = expression.finish();
    if (!sum) throw tokens.unexpected(')');
    return sum;
  }

  private readOperand(): Sum {
    const { tokens } = this;
    if (tokens.kind === '0' || tokens.kind === '1') return tokens.take(tokens.kind, '') === '1' ? sumOf([]) : sumOf();
    const name = tokens.take('name', 'a name, 0, 1, ! or (');
    this.used.add(name);
    return sumOf([literalOf(this.net(name))]);
  }
}
