export const mean = (numbers: number[]): number => numbers.reduce((sum, next) => sum + next, 0) / numbers.length;
