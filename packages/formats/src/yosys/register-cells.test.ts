import { execFileSync } from 'node:child_process';
import { DesignBuilder } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { has } from '#test/tools';
import { cellOfRegister, registerCellInputs, registerOfCell } from './register-cells.ts';

function read(type) {
  const builder = new DesignBuilder('cell');
  return { builder, register: registerOfCell(type, (pin) => builder.net(pin), builder) };
}

test('the letters of a type give polarities, the forced value and its timing', () => {
  const { builder, register } = read('$_SDFFCE_NP1N_');
  expect(register).toEqual({
    output: builder.net('Q'),
    data: builder.net('D'),
    clock: builder.net('C'),
    trigger: 'falling',
    enable: { signal: builder.net('E'), activeLow: true },
    set: { signal: builder.net('R'), activeLow: false, timing: 'enabled' },
  });
});

test('other types are not registers', () => {
  for (const type of ['$_AND_', '$_DFF_PP_', '$_DFF_P0P_', '$dff', 'DFF']) {
    expect(registerCellInputs(type)).toBeUndefined();
  }
});

test.skipIf(!has.yosys)('every register cell that Yosys lists has its pins, and comes back as itself', () => {
  const listing = execFileSync('yosys', ['-p', 'help -cells'], { encoding: 'utf8' });
  const cells = [...listing.matchAll(/(\$_\w+_) +\((.*), Q\)/g)];
  expect(cells.length).toBeGreaterThan(100);
  for (const [, type, pins] of cells) {
    expect(registerCellInputs(type)?.toSorted(), type).toEqual(pins.split(', ').sort());
    if (/ALDFF|_SR_/.test(type)) continue;
    const { builder, register } = read(type);
    const cell = cellOfRegister({ ...register, name: 'q', initial: 0 });
    expect(cell.type).toBe(type);
    for (const [pin, net] of cell.inputs) expect(builder.nameOf(net)).toBe(pin);
  }
});
