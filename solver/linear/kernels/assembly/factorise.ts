// The multifrontal factorisation: every front in turn, children before their parent.
import { bytes, intAt, roundUp } from './access';
import { entries, factorsEnd, factorsStart, frontCount, fronts, stacksEnd, stacksStart } from './addresses';
import { addToComplement, addToPanels, entryBytes, scatterEntries } from './assemble';
import { eliminate } from './eliminate';
import { clearFactors, storeFactors } from './factors';
import { notePivot, resetFindings } from './findings';
import { Complement, Front, FrontPlan } from './front';
import { subtractProduct, tileBytes } from './product';
import { Outcome } from '../outcome';

const front = changetype<Front>(memory.data(offsetof<Front>()));
const risingFloor = changetype<Complement>(memory.data(offsetof<Complement>()));
const fallingFloor = changetype<Complement>(memory.data(offsetof<Complement>()));
let risingTop = risingFloor;
let fallingTop = fallingFloor;

export function factorise<T extends number>(threshold: f64): Outcome {
  resetFindings();
  clearFactors(factorsStart, factorsEnd);
  risingTop = risingFloor;
  fallingTop = fallingFloor;
  risingFloor.edge = stacksStart;
  fallingFloor.edge = stacksEnd;

  let plan = changetype<FrontPlan>(fronts);
  let ownEntries = entries;
  for (let index = 0; index < frontCount; index++, plan = plan.next) {
    const children = plan.stack === 0 ? fallingTop : risingTop;
    if (!placeFront<T>(plan, children)) return Outcome.StacksFull;
    scatterEntries<T>(front, plan, ownEntries);
    ownEntries += entryBytes * (plan.lowerEntries + plan.upperEntries);
    for (let i = 0, child = children, place = 0; i < plan.children; i++, child = child.below) {
      addToPanels<T>(front, child, place);
      place += child.delayed;
    }

    const eliminated = eliminate<T>(front, threshold);
    if (plan.border === 0 && eliminated < front.candidates) {
      notePivot(0, intAt(front.columnIds, eliminated));
      return Outcome.NoPivot;
    }
    if (eliminated > 0 && !storeFactors<T>(front, eliminated)) return Outcome.FactorsFull;

    let child = children;
    if (plan.border > 0) {
      const complement = pushComplement<T>(plan, front.candidates - eliminated);
      formComplement<T>(complement, eliminated);
      for (let i = 0; i < plan.children; i++, child = child.below) addToComplement<T>(complement, eliminated, child);
    } else {
      for (let i = 0; i < plan.children; i++) child = child.below;
    }
    if (plan.stack === 0) fallingTop = child;
    else risingTop = child;
  }
  return Outcome.Done;
}

function complementHeadBytes(delayed: i32, size: i32): usize {
  return roundUp(offsetof<Complement>() + bytes<i32>(2 * delayed + size), tileBytes);
}

/** Finds room for the front between the stacks, clear of the largest Schur complement that it could leave. */
function placeFront<T>(plan: FrontPlan, children: Complement): bool {
  let delayed = 0;
  for (let i = 0, child = children; i < plan.children; i++, child = child.below) delayed += child.delayed;
  const candidates = delayed + plan.pivots;
  const size = candidates + plan.border;
  // A vector that starts at any row stays within its column.
  const stride = roundUp(bytes<T>(size) + tileBytes, tileBytes);
  const idBytes = roundUp(bytes<i32>(size), tileBytes);
  const frontBytes = 2 * (stride as u64) * (candidates as u64) + ((2 * idBytes) as u64);
  const complementBytes: u64 =
    plan.border === 0 ? 0 : (stride as u64) * (size as u64) + (complementHeadBytes(candidates, size) as u64);
  if (frontBytes + complementBytes > ((fallingTop.edge - risingTop.edge) as u64)) return false;

  front.size = size;
  front.candidates = candidates;
  front.delayed = delayed;
  front.stride = stride;
  front.lower = plan.stack === 0 ? fallingTop.edge - (frontBytes as usize) : risingTop.edge;
  front.upper = front.lower + stride * candidates;
  front.rowIds = front.upper + stride * candidates;
  front.columnIds = front.rowIds + idBytes;
  return true;
}

function pushComplement<T>(plan: FrontPlan, delayed: i32): Complement {
  const size = delayed + plan.border;
  const headBytes = complementHeadBytes(delayed, size);
  const stride = roundUp(bytes<T>(delayed), 16) + roundUp(bytes<T>(plan.border), tileBytes);
  const length = roundUp(headBytes + stride * size, tileBytes);
  const rising = plan.stack === 0;
  const start = rising ? risingTop.edge : fallingTop.edge - length;
  const complement = changetype<Complement>(start);
  complement.below = rising ? risingTop : fallingTop;
  complement.plan = plan;
  complement.delayed = delayed;
  complement.stride = stride;
  complement.values = start + headBytes;
  complement.edge = rising ? start + length : start;
  if (rising) risingTop = complement;
  else fallingTop = complement;
  return complement;
}

/** Fills in all but the children's share of the border. */
function formComplement<T extends number>(complement: Complement, eliminated: i32): void {
  const delayed = complement.delayed;
  const border = complement.plan.border;
  const stride = complement.stride;
  const corner = complement.values + delayed * (stride + sizeof<T>());
  const lower = front.lower + bytes<T>(front.candidates);
  const upper = front.upper + bytes<T>(front.candidates);
  if (eliminated === 0) memory.fill(complement.values, 0, stride * front.size);
  subtractProduct<T>(
    corner,
    stride,
    lower,
    front.stride,
    upper,
    front.stride,
    sizeof<T>(),
    border,
    border,
    eliminated,
    true,
  );
  if (delayed === 0) return;

  memory.copy(complement.rowIds, front.rowIds + bytes<i32>(eliminated), bytes<i32>(delayed));
  memory.copy(complement.columnIds, front.columnIds + bytes<i32>(eliminated), bytes<i32>(delayed));
  for (let i = 0; i < delayed; i++) {
    const shift = (eliminated + i) * front.stride;
    memory.copy(complement.values + i * stride, front.lower + shift + bytes<T>(eliminated), bytes<T>(delayed + border));
    const row = complement.values + bytes<T>(i) + delayed * stride;
    for (let j = 0; j < border; j++) store<T>(row + j * stride, load<T>(upper + shift + bytes<T>(j)));
  }
}
