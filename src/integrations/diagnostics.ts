import type { Diagnostic, Severity, UnplacedDiagnostic } from '../shared/diagnostic.ts';

type Fault = UnplacedDiagnostic & Partial<Pick<Diagnostic, 'line' | 'excerpt' | 'detail'>>;

const placed = (severity: Severity, path: string, fault: Fault): Diagnostic => ({ line: 0, ...fault, severity, path });

export const errorAt = (path: string, fault: Fault): Diagnostic => placed('error', path, fault);
export const warningAt = (path: string, fault: Fault): Diagnostic => placed('warning', path, fault);
