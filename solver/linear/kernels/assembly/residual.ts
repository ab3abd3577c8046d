import { doubleAt, intAt, setDouble } from './access';
import { columns, columnScales, rowScales, rowStarts, size, values, vector } from './addresses';

/** Takes the scaled matrix times `operand` from `vector`. */
export function subtractMatrixProduct(operand: usize): void {
  for (let row = 0; row < size; row++) {
    const scale = doubleAt(rowScales, row);
    let sum: f64 = 0;
    for (let entry = intAt(rowStarts, row), end = intAt(rowStarts, row + 1); entry < end; entry++) {
      const column = intAt(columns, entry);
      sum += scale * doubleAt(values, entry) * doubleAt(columnScales, column) * doubleAt(operand, column);
    }
    setDouble(vector, row, doubleAt(vector, row) - sum);
  }
}
