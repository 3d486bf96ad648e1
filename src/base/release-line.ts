/** The release line that a branch belongs to, so that its docs install that line and not the newest. */
export interface ReleaseLine {
  branch: string;
  /** The leading version numbers, such as `1.2` or `2`, where the branch's name has them. */
  series?: string;
}
