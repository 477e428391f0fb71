import { useState } from 'react';
import type { ReactElement } from 'react';
import { describePlace } from '../../resources/words.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import { isError } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { MoodIcon } from './layout.tsx';
import { useWords } from './words.ts';

const MORE = 200;

interface FindingListProps {
  readonly findings: readonly Finding[];
  readonly planner?: ScenarioType;
  /** How many to show before "Show more". */
  readonly most?: number;
  /** Makes each place a link. */
  readonly onJump?: (finding: Finding) => void;
}

/** Errors first. */
export function FindingList({ findings, planner, most = 50, onJump }: FindingListProps): ReactElement {
  const words = useWords();
  const [extra, setExtra] = useState(0);
  const shown = [...findings.filter(isError), ...findings.filter((finding) => !isError(finding))].slice(
    0,
    most + extra,
  );
  const hidden = findings.length - shown.length;
  return (
    <ul className="findings">
      {shown.map((finding, position) => {
        const place = describePlace(words, finding, planner);
        const isLast = position === shown.length - 1;
        return (
          <li key={position}>
            <MoodIcon mood={finding.severity} />
            <span>
              {place && onJump && finding.table ? (
                <button type="button" className="link place" onClick={() => onJump(finding)}>
                  {place}
                </button>
              ) : (
                place && <span className="place">{place}</span>
              )}
              {words.say(finding)}
              {isLast && (hidden > 0 || extra > 0) && (
                <button type="button" className="link more" onClick={() => setExtra(hidden > 0 ? extra + MORE : 0)}>
                  {hidden > 0 ? words.t('showMore', { count: hidden }) : words.t('showLess')}
                </button>
              )}
            </span>
          </li>
        );
      })}
    </ul>
  );
}
