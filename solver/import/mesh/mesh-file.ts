import type { Elements } from './elements';
import type { Faces } from './faces';

/** A group as a file lists it. Its elements may be of several dimensions. */
export interface ListedGroup {
  name: string;
  /** The number that also reaches a named group. */
  number?: number;
  elements?: number[];
  /** Stands for the outer faces and interfaces that have all their nodes here. */
  nodes?: number[];
  /** Stands for the outer faces of these elements. */
  skinOf?: number[];
}

/** What the reader of one format finds. */
export interface Listing {
  format: string;
  /** x, y and z of each node. */
  points: Float64Array;
  elements: Elements;
  groups: ListedGroup[];
  notes: string[];
}

export interface Group {
  name: string;
  aliases: string[];
  members: Int32Array;
}

/** A mesh file of any format, in its own unit. */
export interface MeshFile {
  format: string;
  dimension: number;
  /** x, y and z of each node, used or not. A 2D mesh lies in z = 0. */
  points: Float64Array;
  /** The corners of the box round the cells. */
  box: { low: number[]; high: number[] };
  /** The elements of the highest dimension, each once. */
  cells: Elements;
  /** How the cells meet, before any coincident nodes are merged. */
  faces: Faces;
  /** Groups of cells. They may overlap, and every cell is in one at least. */
  regions: Group[];
  /** Groups of facets, as the file names them. A face between two cells may be listed from one side. */
  boundaries: Group[];
  /** For each cell, the one of `regions` by which its edges are named and joined. */
  mainRegions: Int32Array;
  notes: string[];
}
