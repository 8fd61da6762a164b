export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
