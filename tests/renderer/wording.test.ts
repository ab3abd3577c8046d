import { expect, test } from 'vitest';
import { reworded } from '../../renderer/checks/wording';
import { retypeCondition } from '../../renderer/model/conditions';
import { edited } from './model-cases';

test.each([
  ['See conditions[0].value and shapes[1].', 'See Inlet (channel.left) and flap.'],
  ['Lower mesh.size or mesh.refine[0].size.', 'Lower Largest cell or Local size 1.'],
  ['It is 5e-4 m thick at (0.03, -0.01) m.', 'It is 0.5~mm thick at (30,~−10)~mm.'],
  ['0.2 m/s, 3 m^2/s and 4 more', '0.2~m/s, 3~m^2/s and 4 more'],
])('%s', (text, expected) => {
  const { result } = edited((_, setting) =>
    reworded(text, { ...setting, document: { ...setting.document, display: { lengthUnit: 'mm' } } }),
  );
  expect(result.replaceAll('\u00a0', '~')).toBe(expected);
});

test('an inlet that becomes a flow rate keeps its speed, and tells what it was', () => {
  const { document, result } = edited((draft, setting) => retypeCondition(draft, 0, 'flow-rate', setting));
  expect(document.conditions?.[0]).toMatchObject({ value: '0.004 * ramp(t, 0.2 s)' });
  expect(result).toEqual(['The flow rate keeps the highest mean speed, 0.2 m/s.', 'The velocity was (U*pulse(t), 0).']);
});
