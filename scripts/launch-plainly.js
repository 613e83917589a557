// Stands in for src/cli/launch.ts under `npm run coverage`, which cannot count code that runs through `vm`.
import { main } from '../src/cli/main.ts';

void main(process.argv.slice(2)).then(({ status }) => (process.exitCode = status));
