import { quote } from '../../case/format';
import { fileError } from '../../case/table/text';
import { plus, rotated } from '../../geometry/point';
import { FIT_TOLERANCE } from '../fit-spline';
import { drawEntity, ownPlane, type Drawn, type Entity } from './entities';
import { rebased, within, world, type Frame } from './frame';
import { damaged, hasFlag, numberOf, pointOf, textOf, type DxfRecord } from './records';

const MOST_POINTS = 100_000;
const MOST_ENTITIES = 200_000;
const DEEPEST_BLOCK = 32;

/** These may be part of the shape, so leaving them out could change it. */
const unreadable = /^(REGION|3DSOLID|3DFACE|BODY|MESH|MLINE|HELIX|\w*SURFACE)$/;

export interface Mark {
  drawn: Drawn;
  /** Of the entity in the file. */
  line: number;
}

interface Block {
  head: DxfRecord;
  entities: Entity[];
}

/** Names of layers and blocks ignore case. */
const nameOf = (record: DxfRecord, code: number): string => textOf(record, code).toUpperCase();

function gatherEntities(records: DxfRecord[]): Entity[] {
  const entities: Entity[] = [];
  for (const record of records) {
    if (record.type === 'VERTEX') entities.at(-1)?.vertices.push(record);
    else if (!/^(SECTION|SEQEND|ENDBLK)$/.test(record.type)) entities.push({ ...record, vertices: [] });
  }
  return entities;
}

function gatherBlocks(records: DxfRecord[]): Map<string, Block> {
  const blocks: Block[] = [];
  for (const entity of gatherEntities(records)) {
    if (entity.type === 'BLOCK') blocks.push({ head: entity, entities: [] });
    else blocks.at(-1)?.entities.push(entity);
  }
  return new Map(blocks.map((block) => [nameOf(block.head, 2), block]));
}

/** One frame for each copy. The spacing of rows and columns turns with the block, but is not scaled. */
function* insertFrames(insert: Entity, block: Block, outer: Frame): Generator<Frame> {
  const angle = (numberOf(insert, 50, 0) * Math.PI) / 180;
  const xAxis = rotated({ x: numberOf(insert, 41, 1), y: 0 }, angle);
  const yAxis = rotated({ x: 0, y: numberOf(insert, 42, 1) }, angle);
  const [columns, rows] = [70, 71].map((code) => Math.max(1, numberOf(insert, code, 1)));
  if (columns * rows > MOST_ENTITIES)
    throw damaged(insert, `makes ${columns * rows} copies, past the limit of ${MOST_ENTITIES}`);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const offset = rotated({ x: column * numberOf(insert, 44, 0), y: row * numberOf(insert, 45, 0) }, angle);
      const frame = { origin: plus(pointOf(insert, 10), offset), xAxis, yAxis };
      yield within(ownPlane(insert, outer), rebased(frame, pointOf(block.head, 10, 0)));
    }
  }
}

/** What shows in model space, with blocks put in their places. */
export function drawModelSpace(sections: Map<string, DxfRecord[]>, notes: string[]): Mark[] {
  const blocks = gatherBlocks(sections.get('BLOCKS') ?? []);
  const layers = (sections.get('TABLES') ?? []).filter(({ type }) => type === 'LAYER');
  const named = (list: DxfRecord[]): Set<string> => new Set(list.map((layer) => nameOf(layer, 2)));
  const frozen = named(layers.filter((layer) => hasFlag(layer, 1)));
  const off = named(layers.filter((layer) => numberOf(layer, 62, 1) < 0));

  const marks: Mark[] = [];
  const ignored = new Map<string, number>();
  const remarks = new Set<string>();
  const ignore = (kind: string): void => void ignored.set(kind, (ignored.get(kind) ?? 0) + 1);
  let [visits, points] = [0, 0];
  const spend = (): void => {
    if (++visits <= MOST_ENTITIES && points <= MOST_POINTS) return;
    const cause = `The drawing is past the limit of ${MOST_ENTITIES} entities or ${MOST_POINTS} points on its outlines.`;
    throw fileError(cause, 'Export only the outlines that are needed.');
  };

  const insertBlock = (insert: Entity, frame: Frame, layer: string, depth: number): void => {
    const name = quote(textOf(insert, 2));
    const block = blocks.get(nameOf(insert, 2));
    if (!block || hasFlag(block.head, 4)) {
      const remedy = 'Bind external references, or explode the block, and save the drawing again.';
      throw fileError(`The block ${name} is inserted, but is not in the file.`, remedy, insert.line);
    }
    if (depth >= DEEPEST_BLOCK)
      throw damaged(insert, `of ${name} holds itself, or is over ${DEEPEST_BLOCK} blocks deep`);
    for (const copy of insertFrames(insert, block, frame)) {
      spend();
      for (const entity of block.entities) visit(entity, copy, layer, depth + 1);
    }
  };

  const draw = (entity: Entity, frame: Frame): void => {
    if (unreadable.test(entity.type)) {
      const remedy = 'Explode it into lines, arcs and splines, or freeze its layer, and save the drawing again.';
      throw fileError(`The drawing has a ${entity.type}, which cannot be read.`, remedy, entity.line);
    }
    const drawn = drawEntity(entity, frame);
    if (!drawn) return ignore(entity.type);
    const strokes = Array.isArray(drawn) ? drawn : [];
    points += strokes.reduce((sum, stroke) => sum + stroke.points.length - 1, 0);
    if (Array.isArray(drawn) && drawn.length === 0) return ignore('of no length');
    if (strokes.some(({ type }) => type === 'spline')) {
      remarks.add(`Splines and parts of ellipses are followed to ${FIT_TOLERANCE.toExponential()} of their size.`);
    }
    if (entity.type === 'SPLINE' && textOf(entity, 10) === '') {
      remarks.add('Splines with only fit points were taken as cubics by chord length.');
    }
    marks.push({ drawn, line: entity.line });
  };

  const visit = (entity: Entity, frame: Frame, outerLayer: string, depth: number): void => {
    // In a block, layer 0 stands for the layer of the insert.
    const layer = /^0?$/.test(textOf(entity, 8)) ? outerLayer : nameOf(entity, 8);
    const isInsert = entity.type === 'INSERT';
    if (depth === 0 && numberOf(entity, 67, 0) === 1) ignore('in paper space');
    else if (frozen.has(layer) || (off.has(layer) && !isInsert)) ignore('on frozen or hidden layers');
    else if (numberOf(entity, 60, 0) === 1) ignore('invisible');
    else if (isInsert) insertBlock(entity, frame, layer, depth);
    else draw(entity, frame);
    spend();
  };

  for (const entity of gatherEntities(sections.get('ENTITIES') ?? [])) visit(entity, world, '0', 0);
  const kinds = [...ignored].map(([kind, count]) => `${count} ${kind}`);
  if (kinds.length > 0) notes.push(`Ignored ${kinds.sort((a, b) => parseInt(b) - parseInt(a)).join(', ')}.`);
  notes.push(...remarks);
  return marks;
}
