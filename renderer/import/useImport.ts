import { useCallback, useEffect, useRef, useState } from 'react';
import type { OutputOf } from '../../main/workstation/contract.ts';
import { LIMITS, MEGABYTE } from '../../solver-core/import/sheets/limits.ts';
import type { Choices } from '../../solver-core/import/preview.ts';
import { byFileName, isUnmentioned, mayHoldSheets, stemOf } from '../../solver-core/import/sheets/file-names.ts';
import { scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import { error, findingsOf, warning } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { call } from '../api/client.ts';
import { base64Of } from '../api/files.ts';
import { currentWords } from '../kit/words.ts';
import { mayBeReports, rightScenario } from '../response/useRightScenario.ts';
import type { ImportTarget } from '../state/app.ts';
import { inTurn } from '../state/notices.ts';
import type { Picked } from './picking.ts';

const LARGEST_BATCH_BYTES = 30 * MEGABYTE;

export interface Importing {
  readonly shown?: OutputOf<'imports.preview'>;
  readonly choices: Choices;
  /** All that were dropped or chosen so far. */
  readonly files: readonly Picked[];
  /** What is shown is not yet the answer to the latest files and choices. */
  readonly isBusy: boolean;
  /** Files that never reached the importer, and calls that failed. */
  readonly faults: readonly Finding[];
  readonly add: (picked: readonly Picked[]) => Promise<void>;
  readonly choose: (change: Choices) => void;
  readonly choosePlanner: (planner: string) => void;
  /** Gives the scenario's id, unless saving failed. */
  readonly commit: () => Promise<number | undefined>;
}

function reasonToRefuse({ name, file }: Picked): Finding | undefined {
  if (name.includes('/') && !mayHoldSheets(name)) return warning('import:passedOver', {}, { file: name });
  const isTooLarge = file.size > LIMITS.megabytes * MEGABYTE;
  return isTooLarge ? error('import:file.beyond.megabytes', { limit: LIMITS.megabytes }, { file: name }) : undefined;
}

/** Sends the files a batch at a time, and gives the faults of those that could not be sent. */
async function upload(session: string, picked: readonly Picked[], signal: AbortSignal): Promise<Finding[]> {
  const faults: Finding[] = [];
  let files: { name: string; base64: string }[] = [];
  for (const [at, one] of picked.entries()) {
    const refusal = reasonToRefuse(one);
    try {
      if (refusal) faults.push(refusal);
      else files.push({ name: one.name, base64: await base64Of(one.file) });
    } catch (thrown) {
      faults.push(...findingsOf(thrown));
    }
    if (at < picked.length - 1 && files.reduce((sum, { base64 }) => sum + base64.length, 0) < LARGEST_BATCH_BYTES)
      continue;
    await call('imports.add', { session, files }, { signal });
    files = [];
  }
  return faults;
}

interface Request {
  readonly planner?: string;
  readonly choices: Choices;
}

/** The files as they would go into the target or, until the planner has made a choice, as reports that belong elsewhere. */
async function previewOf(
  session: string,
  target: ImportTarget,
  request: Request,
  signal: AbortSignal,
): Promise<Importing['shown']> {
  const common = { session, language: currentWords().language, choices: request.choices };
  if (request.planner === target.planner && Object.keys(request.choices).length === 0 && mayBeReports(target)) {
    const guessed = await call('imports.preview', common, { signal });
    if (rightScenario(target, guessed)) return guessed;
  }
  return call('imports.preview', { ...common, scenarioId: target.scenarioId, planner: request.planner }, { signal });
}

export function useImport(target: ImportTarget): Importing {
  const given = target.planner;
  const [session] = useState(() => crypto.randomUUID());
  const [closing] = useState(() => new AbortController());
  /** Each new value asks for a new preview. */
  const [request, setRequest] = useState<Request>();
  const [answer, setAnswer] = useState<{ readonly to: unknown; readonly shown?: Importing['shown'] }>();
  const [files, setFiles] = useState<readonly Picked[]>([]);
  const [uploads, setUploads] = useState(0);
  const [refused, setRefused] = useState<readonly Finding[]>([]);
  const [failure, setFailure] = useState<readonly Finding[]>([]);
  const sources = useRef<readonly string[]>([]);

  useEffect(
    () => () => {
      closing.abort();
      void call('imports.close', { session }).catch(() => undefined);
    },
    [session, closing],
  );

  useEffect(() => {
    if (!request) return undefined;
    const outdated = new AbortController();
    const settle = (shown: Importing['shown'], faults: readonly Finding[]): void => {
      if (outdated.signal.aborted) return;
      setAnswer({ to: request, shown });
      setFailure(faults);
    };
    // After any edit that is still being saved.
    void inTurn(() => undefined)
      .then(() => (outdated.signal.aborted ? undefined : previewOf(session, target, request, outdated.signal)))
      .then(
        (shown) => settle(shown, []),
        (thrown: unknown) => settle(undefined, findingsOf(thrown)),
      );
    return () => outdated.abort();
  }, [session, target, request]);

  const add = useCallback(
    async (all: readonly Picked[]): Promise<void> => {
      const picked = all.filter(({ name }) => !isUnmentioned(name));
      if (picked.length === 0) return;
      picked.sort((a, b) => byFileName(a.name, b.name));
      sources.current = [...new Set([...sources.current, ...picked.map(({ name }) => stemOf(name.split('/')[0]))])];
      setFiles((earlier) => [...earlier, ...picked]);
      setUploads((count) => count + 1);
      try {
        const faults = await upload(session, picked, closing.signal);
        setRefused((earlier) => [...earlier, ...faults]);
        if (faults.length < picked.length) setRequest((earlier) => ({ planner: given, choices: {}, ...earlier }));
      } catch (thrown) {
        setFailure(findingsOf(thrown));
      }
      setUploads((count) => count - 1);
    },
    [session, closing, given],
  );

  const shown = answer?.shown;
  return {
    shown,
    choices: request?.choices ?? {},
    files,
    isBusy: uploads > 0 || answer?.to !== request,
    faults: [...failure, ...refused],
    add,
    // The guessed planner stays once a choice rests on it.
    choose: (change) =>
      setRequest((earlier) => ({
        planner: earlier?.planner ?? shown?.planner,
        choices: { ...earlier?.choices, ...change },
      })),
    choosePlanner: (planner) => setRequest({ planner, choices: {} }),
    commit: async () => {
      // One workbook or folder lends its name; none of forty hospitals' files should.
      const own = sources.current.length === 1 ? sources.current[0].trim().slice(0, 200) : '';
      const name = own || (shown ? currentWords().text(scenarioTypeNamed(shown.planner).name) : '');
      try {
        return await call('imports.commit', { session, token: shown?.token ?? '', name });
      } catch (thrown) {
        setFailure(findingsOf(thrown));
        return undefined;
      }
    },
  };
}
