/** Of any file that is imported. A text of this size is near the longest that JavaScript can hold. */
export const largestFileBytes = 500e6;
