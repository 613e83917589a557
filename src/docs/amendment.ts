import type { Edit, DirectiveRewrite } from '../apply/edit.ts';
import type { NamedFile } from '../samples/inputs.ts';
import type { UnplacedDiagnostic } from '../shared/diagnostic.ts';

/** What is to become of a block, in the light of its history. With no field set, it is rendered as ever. */
export interface FollowDecision {
  /** The directive's new value, as it is to be typed. */
  readonly value?: string;
  /**
   * Why the block cannot be rendered. It takes the place of any error that the block had. Under `ignoreMissing` it is
   * only a warning, and the block is rendered if it can be.
   */
  readonly stop?: UnplacedDiagnostic;
  /** The fault was there before the change, so it does not stop a commit. */
  readonly isOld?: boolean;
  readonly warning?: UnplacedDiagnostic;
  /** The recorded output that the block holds is another sample's. */
  readonly dropsOutput?: boolean;
}

/** What a doc's history changes in how it is rendered. */
export interface Amendment {
  /** By position. */
  readonly rewrites?: readonly DirectiveRewrite[];
  /** By the line of the block's directive. */
  readonly verdicts: ReadonlyMap<number, FollowDecision>;
  /** Recorded outputs under the names that they are about to get. */
  readonly outputs?: ReadonlyMap<string, NamedFile>;
  /** The edits that move those outputs. */
  readonly edits?: readonly Edit[];
}

/** Whether a directive is rewritten, or an output moved. */
export const movesAnything = (amendment: Amendment | undefined): boolean =>
  Boolean(amendment?.rewrites?.length || amendment?.edits?.length);
