export { warningAt } from '../shared/diagnostic.ts';
