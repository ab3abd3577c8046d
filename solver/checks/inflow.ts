import { formatQuantity, quote } from '../case/format';
import type { Fix, Problem } from '../case/problem';
import { added, inner, largestMagnitude, length, scaled, unit, vectorAt } from '../fem/vectors';
import { findEnclosures } from '../methods/common/enclosures';
import { largest, roundStep, total, type Check, type Survey } from './survey';

/** The volume that enters through each facet in unit time, by Simpson's rule. */
function inflows({ layout }: Survey, facets: number[], velocity: Float64Array): number[] {
  return facets.map((facet) =>
    total(
      layout
        .normalsOf(facet)
        .map(({ node, normal }, k) => (-inner(normal, vectorAt(velocity, node, normal.length)) * (k < 2 ? 1 : 4)) / 6),
    ),
  );
}

/** Opens the edge with no condition that the inflow heads for most squarely. */
function outletFix(survey: Survey, boundary: number[], flows: number[]): Fix | undefined {
  const { layout, conditions, model } = survey;
  const normalOf = (facets: number[]): number[] =>
    facets.reduce((sum, facet) => added(sum, layout.normalsOf(facet)[2].normal), [0, 0]);
  const heading = scaled(
    normalOf(boundary.filter((_, k) => Math.abs(flows[k]) > 1e-6 * largest(flows.map(Math.abs)))),
    -1,
  );
  const own = new Set(boundary);
  const unclaimed = new Set(conditions.of('fluid', 'wall').flatMap(({ path, facets }) => (path ? [] : facets)));
  const [best] = survey.mesh.boundaries
    .map(({ name, facets }) => ({ name, wet: [...facets].filter((facet) => own.has(facet)) }))
    .filter(({ wet }) => wet.length && wet.every((facet) => unclaimed.has(facet)))
    .map(({ name, wet }) => ({
      name,
      score: inner(normalOf(wet), heading) / total(wet.map((facet) => survey.facetLength(facet))),
      far: inner(survey.placeOf(layout.nodesOn(wet)), heading),
    }))
    .filter(({ score }) => score > 0.5 * length(heading))
    .sort((a, b) => b.far - a.far);
  if (!best) return undefined;
  const value = { on: [best.name], type: 'pressure', value: 0 };
  return { label: `Make ${best.name} an outlet`, changes: [{ path: ['conditions', model.conditions.length], value }] };
}

export const checkWayOut: Check = (survey) => {
  const { layout, kinematics, periodicity, conditions } = survey;
  const moving = new Set(conditions.of('any', 'displacement').flatMap(({ facets }) => layout.nodesOn(facets)));
  return findEnclosures(layout, kinematics, periodicity).flatMap(({ cells }) => {
    const own = new Set(cells);
    const boundary = layout.fluidBoundary.filter((facet) => own.has(layout.cellOf(facet)));
    // A moving wall may make room, which only the run can tell.
    if (survey.model.time !== 'steady' && layout.nodesOn(boundary).some((node) => moving.has(node))) return [];
    const perimeter = total(boundary.map((facet) => survey.facetLength(facet)));
    for (const time of survey.times) {
      const velocity = survey.inflowAt(time);
      const flows = inflows(survey, boundary, velocity);
      const net = total(flows);
      if (Math.abs(net) <= 0.02 * total(flows.map(Math.abs)) + 1e-4 * perimeter * largestMagnitude(velocity)) continue;
      const strongest = boundary[flows.findIndex((flow) => flow * net === largest(flows.map((other) => other * net)))];
      return {
        path:
          conditions.of('fluid', 'velocity', 'flow-rate').find(({ facets }) => facets.includes(strongest))?.path ??
          'conditions',
        at: survey.placeOf(layout.nodesOn([strongest])),
        cause: net > 0 ? 'Fluid flows in here and has no way out.' : 'Fluid flows out here and has no way in.',
        remedy: 'Give another edge of this fluid a pressure condition, or make the flows in and out equal.',
        fix: outletFix(survey, boundary, flows),
      };
    }
    return [];
  });
};

export const checkSuddenInflow: Check = (survey) => {
  const { layout, model, document } = survey;
  if (model.time === 'steady') return [];
  const { end, step } = model.time;
  const velocity = survey.inflowAt(0);
  const peak = largest(survey.times.map((time) => largestMagnitude(survey.inflowAt(time))));
  return survey.conditions.of('fluid', 'velocity', 'flow-rate').flatMap(({ path, facets, condition }): Problem | [] => {
    const jumps = facets.flatMap((facet) =>
      layout.normalsOf(facet).map(({ node, normal }) => {
        const initial = model.initial.velocity.map((part) => part.at(layout.pointOf(node), 0));
        return Math.abs(inner(unit(normal), added(vectorAt(velocity, node, normal.length), initial, -1)));
      }),
    );
    if (total(jumps) <= 0.05 * peak * jumps.length) return [];
    const duration = roundStep(Math.min(end / 2, Math.max(end / 4, 20 * step)));
    // Every inflow takes the same ramp, or a closed fluid would lose its balance.
    const changes = (document.conditions ?? []).flatMap((entry, index) => {
      if (entry.type !== 'velocity' && entry.type !== 'flow-rate') return [];
      const ramped = (part: number | string | null): unknown =>
        part ? `${typeof part === 'number' ? part : `(${part})`} * ramp(t, ${duration})` : part;
      return {
        path: ['conditions', index, 'value'],
        value: Array.isArray(entry.value) ? entry.value.map(ramped) : ramped(entry.value),
      };
    });
    const atRest = !document.initial?.velocity;
    return {
      path: `${path}.value`,
      at: survey.placeOf(layout.nodesOn(facets)),
      cause: `The flow through ${condition.on.map(quote).join(', ')} is at full speed from the first instant, and the fluid ${atRest ? 'starts at rest' : 'starts at another speed'}. The jolt is unphysical and sets solids ringing.`,
      remedy: 'Multiply the value by ramp(t, T), or give a matching initial velocity.',
      fix: atRest ? { label: `Ramp up over ${formatQuantity(duration, 's')}`, changes } : undefined,
    };
  });
};

/** Under gravity, a fluid at rest has a pressure that grows with depth. An opening that has not, stirs it. */
export const checkOpeningsUnderGravity: Check = (survey) => {
  const { layout, model, document } = survey;
  const time = survey.times[survey.times.length - 1];
  if (model.gravity.some((part) => part.variesInSpace || part.variesInTime)) return [];
  const gravity = model.gravity.map((part) => part.at(layout.middle, time));
  const openings = survey.conditions.of('fluid', 'pressure').flatMap((applied) => {
    const points = layout.nodesOn(applied.facets).map((node) => layout.pointOf(node));
    const depths = points.map((point) => inner(gravity, point));
    const top = Math.min(...depths);
    const isSteep = Math.max(...depths) - top > 1e-6 * length(gravity) * layout.extent;
    return isSteep && !applied.condition.value.variesInSpace ? { ...applied, top: points[depths.indexOf(top)] } : [];
  });
  return openings.map(({ path, facets, condition, top }) => {
    const index = model.conditions.indexOf(condition);
    const entry = document.conditions?.[index];
    const { density } = layout.partOf(layout.cellOf(facets[0])).material;
    const exact = (value: number): number => Number(value.toPrecision(12));
    const head = gravity.flatMap((g, axis) =>
      g ? `(${exact(-density * g)} Pa/m) * (${exact(top[axis])} m - ${'xyz'[axis]})` : [],
    );
    const given =
      entry?.type === 'pressure' && entry.value
        ? [typeof entry.value === 'number' ? `${entry.value} Pa` : `(${entry.value})`]
        : [];
    return {
      path: `${path}.value`,
      at: survey.placeOf(layout.nodesOn(facets)),
      cause: `The pressure on ${condition.on.map(quote).join(', ')} is the same at every depth, so gravity will pour fluid out at its foot and draw it in at its top.`,
      remedy: `Add the hydrostatic pressure, ${head.join(' + ')}, or remove gravity.`,
      fix: {
        label: 'Add the hydrostatic pressure',
        changes: [{ path: ['conditions', index, 'value'], value: [...given, ...head].join(' + ') }],
      },
    };
  });
};
