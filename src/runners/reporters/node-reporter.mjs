// A reporter for node:test. It logs each result with its place, and passes on what a person needs to see a crash.
import { resolve } from 'node:path';
import support from './support.cjs';

const { describeError, log, realPath } = support;

function logResult(hasFailed, { name, line, column, skip, todo, details, ...data }) {
  const file = data.file && realPath(data.file);
  const { error } = details;
  const isSubtestFailure = error?.failureType === 'subtestsFailed';
  const message = hasFailed ? describeError(error?.cause ?? error) : undefined;
  if (realPath(resolve(name)) === file) {
    // The result of a whole file. If its process failed, the reason is in its output.
    if (hasFailed && !isSubtestFailure) log({ status: 'failed', message: 'exitCode' in error ? undefined : message });
  } else if (details.type === 'suite') {
    if (hasFailed && !isSubtestFailure) log({ status: 'failed', title: name, message });
  } else {
    const isSkipped = todo !== undefined || (skip !== undefined && !hasFailed);
    const status = isSkipped ? 'skipped' : hasFailed ? 'failed' : 'passed';
    log({
      file,
      line,
      column,
      title: name,
      status,
      message: isSkipped ? undefined : message,
      isHarmless: isSubtestFailure,
    });
  }
}

export default async function* report(events) {
  for await (const { type, data } of events) {
    if (type === 'test:pass' || type === 'test:fail') logResult(type === 'test:fail', data);
    if (type === 'test:stdout' || type === 'test:stderr') yield data.message;
    if (type === 'test:diagnostic' && !/^\w+ [\d.]+$/.test(data.message)) yield `${data.message}\n`;
  }
}
