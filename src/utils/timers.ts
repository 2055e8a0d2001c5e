/** Node fires a longer timer at once. */
export const maxTimerMs = 2 ** 31 - 1;
