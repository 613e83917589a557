// The library that the README's first sample is about.

export const format = (amount: number, currency: string): string =>
  new Intl.NumberFormat('en', { style: 'currency', currency }).format(amount);

export const parse = (text: string): number => Number(text.replace(/[^\d.-]/g, ''));
