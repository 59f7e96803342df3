import type { Warn } from '../../mesh/groups';

/** Passes on only the first warning with each remedy, for faults that come up in many elements or steps. */
export function warningOnce(warn: Warn): Warn {
  const given = new Set<string | undefined>();
  return (finding) => {
    if (!given.has(finding.remedy)) warn(finding);
    given.add(finding.remedy);
  };
}
