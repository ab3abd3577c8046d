import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, it } from 'vitest';
import { rewriteText, setValue } from '../../solver/case/edit';

const text = `// My case
{
  "parameters": { "U": 2.50 }, // speed, at the inlet
  "shapes": [
    // The first
    { "name": "a", "size": [1e0, 2] }, // wide
    /* The second, */ { "name": "b", "size": [3, 4] }, // tall
  ],
  "time": { "end": 1, /* long, enough */ "step": 0.1 }
}
`;
function edited(change, source = text) {
  const document = parse(source, [], { allowTrailingComma: true });
  change(document);
  const [result, errors] = [rewriteText(source, document), []];
  expect(parse(result, errors, { allowTrailingComma: true })).toEqual(document);
  expect(errors).toEqual([]);
  return result;
}

it('changes nothing that was not edited', () => {
  expect(edited(() => {})).toBe(text);
  expect(edited((d) => (d.shapes[0].size[1] = 5))).toBe(text.replace('[1e0, 2]', '[1e0, 5]'));
  expect(edited((d) => (d.parameters.V = 1))).toBe(text.replace('2.50', '2.50, "V": 1'));
  expect(edited((d) => (d.time.end = '2 s'))).toBe(text.replace('"end": 1', '"end": "2 s"'));
});

it('moves comments with their items, through reordering and renaming', () => {
  expect(edited((d) => d.shapes.reverse())).toMatch(
    /second, \*\/ \{ "name": "b".*\/\/ tall\n\s+\/\/ The first\n.*\[1e0, 2\] \}, \/\/ wide\n/,
  );
  expect(edited((d) => (d.shapes[0].name = 'c'))).toMatch(/The first\n.*"c".*\/\/ wide/);
});

it('removes only the comments of what is removed', () => {
  const result = edited((d) => d.shapes.shift());
  expect(result).not.toMatch(/wide|first/);
  expect(result).toMatch(/second.*tall/);
});

it('says exactly what is wanted after any edits', () => {
  const path = fc.constantFrom(
    ['parameters', 'U'],
    ['parameters', 'V'],
    ['shapes', 0],
    ['shapes', 1, 'size'],
    ['time', 'step'],
    ['time'],
    ['mesh', 'size'],
  );
  const value = fc.constantFrom(undefined, 1, 'a // b', [], {}, [1, [2]], { name: 'b', long: 'x'.repeat(150) });
  fc.assert(
    fc.property(fc.array(fc.tuple(path, value), { maxLength: 5 }), fc.boolean(), (changes, crlf) => {
      let source = crlf ? text.replaceAll('\n', '\r\n') : text;
      for (const [at, to] of changes) {
        source = edited((d) => {
          const isSound =
            (typeof at[1] !== 'number' || d.shapes.length > at[1]) &&
            !Array.isArray(d.time) &&
            !Array.isArray(d.shapes[1]);
          if (isSound) setValue(d, at, structuredClone(to));
        }, source);
      }
      expect(source).toContain('// My case');
    }),
    { seed: 3, numRuns: 300 },
  );
});
