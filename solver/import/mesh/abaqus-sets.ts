import { unquoted, type Card } from './abaqus-cards';
import type { Elements } from './elements';
import { distinct } from './listed-groups';
import type { ListedGroup } from './mesh-file';
import { excerpt } from './refusals';

type Kind = 'NSET' | 'ELSET';

interface NamedSet {
  name: string;
  members: number[];
  /** Made by Abaqus/CAE for its own use. */
  internal: boolean;
}

/** The sets and surfaces of one instance, or of the level outside them. Names are matched in any case. */
export class Sets {
  private readonly sets = { NSET: new Map<string, NamedSet>(), ELSET: new Map<string, NamedSet>() };
  private readonly surfaces: ListedGroup[] = [];

  /** `find` turns the file's numbers into places in the whole mesh, or -1. */
  constructor(
    private readonly elements: Elements,
    private readonly find: Record<Kind, (label: number) => number>,
    private readonly instances: ReadonlyMap<string, Sets> = new Map(),
  ) {}

  add(kind: Kind, name: string, members: number[], internal = false): void {
    const set = this.sets[kind].get(name.toUpperCase()) ?? { name, members: [], internal };
    set.members = [...distinct(set.members.concat(members))];
    this.sets[kind].set(name.toUpperCase(), set);
  }

  read(card: Card): void {
    if (card.keyword === 'NSET' || card.keyword === 'ELSET') this.readSet(card, card.keyword);
    else if (card.keyword === 'SURFACE') this.readSurface(card);
    else {
      // A set that has a section is a region, whoever made it.
      const set = this.sets.ELSET.get(card.need('ELSET').toUpperCase());
      if (set) set.internal = false;
    }
  }

  groups(): ListedGroup[] {
    const regions = [...this.sets.ELSET.values()].filter(({ internal }) => !internal);
    const surfaceNames = new Set(this.surfaces.map(({ name }) => name.toUpperCase()));
    const nodeSets = [...this.sets.NSET].filter(([key, set]) => !surfaceNames.has(key) && !this.isBody(key, set));
    return [
      ...regions.map(({ name, members }) => ({ name, elements: members })),
      ...this.surfaces,
      ...nodeSets.map(([, { name, members }]) => ({ name, nodes: members })),
    ];
  }

  /** Abaqus/CAE writes a picked face or body as both its elements and all their nodes. That is no boundary. */
  private isBody(key: string, { members }: NamedSet): boolean {
    const nodes = new Set(members);
    const elements = this.sets.ELSET.get(key)?.members ?? [];
    return (
      elements.length > 0 &&
      elements.every((element) => this.elements.nodesOf(element).every((node) => nodes.has(node)))
    );
  }

  /** What a field stands for: a number or a set's name, either perhaps after an instance's name and a dot. */
  private resolve(card: Card, kind: Kind, field: string): number[] {
    const noun = kind === 'NSET' ? 'node' : 'element';
    if (/^\d+$/.test(field)) {
      const place = this.find[kind](Number(field));
      return place >= 0
        ? [place]
        : card.fail(`*${card.keyword} lists ${noun} ${field}, which the file does not define.`);
    }
    const key = unquoted(field).toUpperCase();
    const set = this.sets[kind].get(key);
    if (set) return set.members;
    const instance = this.instances.get(key.split('.')[0]);
    if (instance && key.includes('.')) return instance.resolve(card, kind, key.slice(key.indexOf('.') + 1));
    return card.fail(`*${card.keyword} lists ${excerpt(field)}, but no ${noun} set of that name comes before it.`);
  }

  private generate(card: Card, kind: Kind, fields: string[]): number[] {
    const [first, last, step] = [fields[0], fields[1], fields[2] ?? '1'].map((field) => card.label(field));
    if (step === 0 || last < first || (last - first) / step > 1e8) {
      card.fail(`GENERATE cannot count from ${first} to ${last} in steps of ${step}.`);
    }
    // A range may run over gaps in the numbering.
    const members: number[] = [];
    for (let label = first; label <= last; label += step) {
      const place = this.find[kind](label);
      if (place >= 0) members.push(place);
    }
    return members;
  }

  private readSet(card: Card, kind: Kind): void {
    const [name, instance] = [card.need(kind), card.get('INSTANCE')];
    const source = instance === undefined ? this : this.instances.get(instance.toUpperCase());
    if (!source) return card.fail(`The set ${excerpt(name)} is of an instance that the file does not define.`);
    const ofElements = kind === 'NSET' ? card.get('ELSET') : undefined;
    const parts = ofElements
      ? source.resolve(card, 'ELSET', ofElements).map((element) => [...this.elements.nodesOf(element)])
      : [];
    for (const { fields } of card.rows()) {
      if (card.get('GENERATE') !== undefined) parts.push(source.generate(card, kind, fields));
      else for (const field of fields) if (field !== '') parts.push(source.resolve(card, kind, field));
    }
    this.add(kind, name, parts.flat(), card.get('INTERNAL') !== undefined);
  }

  private readSurface(card: Card): void {
    const [name, type] = [card.need('NAME'), (card.get('TYPE') ?? 'ELEMENT').toUpperCase()];
    if ((card.get('COMBINE') ?? card.get('CROP')) !== undefined) {
      card.fail(
        `The surface ${excerpt(name)} is made from other surfaces, which Couplet does not follow.`,
        'List its faces, or remove it.',
      );
    }
    if (type !== 'ELEMENT' && type !== 'NODE') return;
    const [nodes, skin, faces]: number[][][] = [[], [], []];
    for (const { fields } of card.rows()) {
      const members = this.resolve(card, type === 'NODE' ? 'NSET' : 'ELSET', fields[0]);
      if (type === 'NODE') nodes.push(members);
      else if (fields.length === 1) skin.push(members);
      else faces.push(members.map((element) => this.side(card, element, fields[1].toUpperCase())));
    }
    if (nodes.length > 0) this.surfaces.push({ name, nodes: nodes.flat() });
    if (skin.length > 0) this.surfaces.push({ name, skinOf: skin.flat() });
    if (faces.length > 0) this.surfaces.push({ name, elements: faces.flat() });
  }

  /** The element that is one side of another. A shell's or a beam's side is itself. */
  private side(card: Card, element: number, side: string): number {
    if (side === 'SPOS' || side === 'SNEG') return element;
    const face = Number(/^[SE](\d)$/.exec(side)?.[1]) - 1;
    if (face >= 0 && face < this.elements.shape(element).faces.length) return this.elements.addFace(element, face);
    return card.fail(`Element ${this.elements.label(element)} has no face ${excerpt(side)}.`);
  }
}
