import type { Model } from '../../case/model';
import type { Constants, Term } from '../../fem/bound-kernel';
import type { Domain } from '../../fem/domain';
import { FaceJoinedSpace } from '../../fem/face-joined-space';
import { Space, type Field, type Fields } from '../../fem/space';
import { Unknowns } from '../../fem/system';
import type { Tensor } from '../../forms/tensor';
import { materialConstants } from '../../materials/laws';
import type { Mesh } from '../../mesh/mesh';
import { Conditions } from '../common/conditions';
import { findEnclosures, type Enclosure } from '../common/enclosures';
import { Kinematics, type Instant } from '../common/kinematics';
import { Layout, type Part, type Phase } from '../common/layout';
import { Periodicity } from '../common/periodicity';
import { History } from '../common/time-rule';

/** The fields of a monolithic run, and the analysis of the case that shapes them. */
export class Setup {
  readonly layout: Layout;
  readonly conditions: Conditions;
  readonly periodicity: Periodicity;
  readonly kinematics: Kinematics;
  readonly enclosures: (Enclosure & { source: Field })[];
  readonly steady: boolean;

  readonly unknowns: Unknowns;
  /** One velocity in two copies, which the reduction joins: in a steady case the solid's holds its displacement. */
  readonly velocity: Record<Phase, Field>;
  readonly gravity: Record<Phase, Field>;
  /** What the step in hand works with. */
  readonly instant: Instant = { time: 0, load: 1, lag: 1, inertia: 0 };
  readonly trial: Record<'position' | 'displacement' | 'meshVelocity' | 'velocityBase' | 'displacementBase', Field>;
  /** What the last good step left. In the fluid, the displacement is that of the mesh. */
  readonly history: Record<'velocity' | 'displacement', History>;
  /** The part of gravity that a hydrostatic pressure balances. */
  readonly hydrostatic: number[];
  private readonly pressures: Field[];

  constructor(model: Model, mesh: Mesh) {
    const layout = (this.layout = new Layout(model, mesh));
    const { heap, dimension } = layout;
    this.steady = model.time === 'steady';
    this.conditions = new Conditions(layout);
    this.periodicity = new Periodicity(layout, this.conditions);

    const fresh = (): Field => layout.vectorField();
    this.gravity = { fluid: fresh(), solid: fresh() };
    this.trial = {
      position: fresh(),
      displacement: fresh(),
      meshVelocity: fresh(),
      velocityBase: fresh(),
      displacementBase: fresh(),
    };
    this.trial.position.values.set(mesh.coordinates);
    const remembered = (): History => new History(heap.doubles(3 * mesh.coordinates.length));
    this.history = { velocity: remembered(), displacement: remembered() };
    this.hydrostatic = layout.middle.map(() => 0);

    this.kinematics = new Kinematics(layout, this.conditions, this.periodicity, {
      instant: this.instant,
      ...this.trial,
    });
    const enclosures = findEnclosures(layout, this.kinematics, this.periodicity);
    const vector = { space: layout.nodes, components: dimension };
    const constant = { space: new Space(mesh, 0), components: 1 };
    this.unknowns = new Unknowns(heap, [
      vector,
      vector,
      ...layout.parts.map(({ cells }) => ({
        space: new FaceJoinedSpace(mesh, cells, layout.neighbours),
        components: 1,
      })),
      ...enclosures.map(() => constant),
    ]);
    const [fluid, solid, ...scalars] = this.unknowns.fields;
    this.velocity = { fluid, solid };
    this.pressures = scalars.splice(0, layout.parts.length);
    this.enclosures = enclosures.map((enclosure, k) => ({ ...enclosure, source: scalars[k] }));
  }

  /** Each material has its own, so pressure may jump wherever two meet. */
  pressureOf(part: Part): Field {
    return this.pressures[this.layout.parts.indexOf(part)];
  }

  /** A form on cells of one part, with the names that forms use bound to that part's fields and constants. */
  term(part: Part, form: Tensor, domain: Domain, fields: Fields = {}, constants: Constants = {}): Term {
    const { layout, history, instant } = this;
    const { phase } = part.material;
    return {
      form,
      domain,
      fields: {
        ...this.trial,
        reference: layout.reference,
        velocity: this.velocity[phase],
        pressure: this.pressureOf(part),
        gravity: this.gravity[phase],
        keptVelocity: layout.vectorField(history.velocity.value),
        keptAcceleration: layout.vectorField(history.velocity.rate),
        keptDisplacement: layout.vectorField(history.displacement.value),
        keptMeshVelocity: layout.vectorField(history.displacement.rate),
        ...fields,
      },
      constants: {
        ...materialConstants(part.material),
        hydrostatic: this.hydrostatic,
        datum: layout.middle,
        get lag() {
          return instant.lag;
        },
        get inertia() {
          return instant.inertia;
        },
        ...constants,
      },
    };
  }
}
