import { expect, test } from 'vitest';
import { withValue } from '../../renderer/model/case-text';

test.each([
  ['{ "a": 1 /* kept */ }', ['a'], ' 2e3 ', '{ "a": 2000 /* kept */ }'],
  ['{ "a": 1 }', ['a'], '2 "mm"', '{ "a": "2 \\"mm\\"" }'],
  ['{ "a": 1 }', ['a'], '1e999', '{ "a": "1e999" }'],
  ['{ "a": 1, }', ['b'], '2', '{ "a": 1, "b": 2, }'],
  ['{ "a": 1 }', ['mesh', 'scale'], '2', '{ "a": 1, "mesh": {"scale":2} }'],
  ['{ "a": 1 /* x, y */, /* z */ "b": 2 }', ['a'], '', '{  /* x, y */ /* z */ "b": 2 }'],
  ['{ "a": 1, /* z */ "b": 2 }', ['b'], '', '{ "a": 1 /* z */  }'],
  ['{ "a": 1, }', ['a'], '', '{  }'],
  ['{ "a": 1 }', ['mesh', 'size'], '', '{ "a": 1 }'],
])('in %s, typing at %j the text %j gives %s', (text, path, typed, expected) => {
  expect(withValue(text, path, typed)).toBe(expected);
});
