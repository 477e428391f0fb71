import { Argument, Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import { isOutbreak, scenarioTypeNamed, scenarioTypes } from '../../solver-core/scenario-types.ts';
import { DEFAULT_SECONDS, DEFAULT_SEED } from '../../solver-core/plans/method.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import type { Language } from '../../solver-core/tables/declare.ts';
import { findingsOf } from '../../solver-core/tables/findings.ts';
import { nodeWorkers } from '../jobs/job.ts';
import { isPartOfInput } from '../workbook/read.ts';
import { checkCommand } from './check.ts';
import type { CheckFlags } from './check.ts';
import { printFindings, printJson, withMessages } from './output.ts';
import type { RespondFlags } from './respond.ts';
import type { ServeFlags } from './serve.ts';
import { solveCommand } from './solve.ts';
import type { SolveFlags } from './solve.ts';
import { writeWorkbook } from './write.ts';

const EXIT_BAD_INPUT = 1;
const EXIT_WRONG_CALL = 2;
const LONGEST_SECONDS = 86_400;

/** Where the built program keeps its other parts. */
export interface Installation {
  readonly workerScript: string;
  readonly rendererFolder: string;
}

const numberIn =
  (expected: string, fits: (value: number) => boolean) =>
  (text: string): number => {
    if (text.trim() === '' || !fits(Number(text))) throw new InvalidArgumentError(`Expected ${expected}.`);
    return Number(text);
  };

const plannerArgument = (): Argument => new Argument('<planner>').choices(scenarioTypes.map((planner) => planner.id));

const languageOption = (): Option =>
  new Option('--language <code>', 'of the workbook').choices(['en', 'zh']).default('en');

const timeLimitOption = (description: string): Option =>
  new Option('--time-limit <seconds>', description)
    .argParser(
      numberIn(`seconds, above 0 and up to ${LONGEST_SECONDS}`, (value) => value > 0 && value <= LONGEST_SECONDS),
    )
    .default(DEFAULT_SECONDS);

function withAnswer(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, id, answer] = /^([\w-]+)=(.+)$/s.exec(text) ?? [];
  if (!id) throw new InvalidArgumentError('Expected an id, =, and an answer, as a finding gives them.');
  return { ...earlier, [id]: answer };
}

/** The options that settle a file which could be read in two ways. */
const withReadOptions = (command: Command): Command =>
  command
    .addOption(new Option('--dates <order>', 'how to read 03/04/2027').choices(['dmy', 'mdy']))
    .addOption(new Option('--decimal <mark>', 'the decimal mark, where 1,234 is unclear').choices(['point', 'comma']))
    .addOption(
      new Option('--repeats <rule>', 'what to do with rows that share a key').choices(['sum', 'latest', 'first']),
    )
    .option('--answer <id=answer>', 'settle a question that a finding asks; may be given again', withAnswer)
    .hook('preAction', (own) => void own.setOptionValue('answers', own.getOptionValue('answer')));

/** Runs a command, and turns its refusal into findings and exit code 1. */
async function reporting(
  planner: ScenarioType | undefined,
  json: boolean | undefined,
  run: () => Promise<void>,
): Promise<void> {
  try {
    await run();
  } catch (thrown) {
    const findings = findingsOf(thrown);
    printFindings(findings, planner);
    if (json) printJson({ findings: withMessages(findings, planner) });
    process.exitCode = EXIT_BAD_INPUT;
  }
}

function programOf(installation: Installation): Command {
  const program = new Command('surgeplan').description('Offline planning for disease-control centres.').exitOverride();

  withReadOptions(program.command('solve'))
    .description('make plans for a workbook, or a folder or zip of files')
    .addArgument(plannerArgument())
    .argument('<input>')
    .option('--method <name>', 'auto, or a published method', 'auto')
    .addOption(timeLimitOption('how long to search'))
    .option(
      '--gap <percent>',
      'end once proven this close to the best possible or, with no bound, once it stops improving',
      numberIn('a percentage from 0 to 100', (value) => value >= 0 && value <= 100),
    )
    .option('--seed <n>', 'seed of the random numbers', numberIn('a whole number', Number.isSafeInteger), DEFAULT_SEED)
    .option('--out <plan.xlsx>', 'write the plan, or the one of a front that the app shows first, as a draft workbook')
    .addOption(languageOption())
    .option('--json', 'print every plan as JSON')
    .action(async (id: string, input: string, flags: SolveFlags, command: Command) => {
      const planner = scenarioTypeNamed(id);
      const methods = isOutbreak({ planner: id }) ? ['auto'] : Object.keys(plannerNamed(id).methods);
      if (!methods.includes(flags.method))
        command.error(`error: ${id} has no method '${flags.method}'. Choose from: ${methods.join(', ')}.`);
      if (flags.out && (await isPartOfInput(planner, input, flags.out)))
        command.error('error: --out would overwrite the input.');
      await reporting(planner, flags.json, () =>
        solveCommand(nodeWorkers(installation.workerScript), planner, input, flags),
      );
    });

  withReadOptions(program.command('check'))
    .description('read a workbook, or a folder or zip of files, and list every finding')
    .addArgument(plannerArgument())
    .argument('<input>')
    .option('--plan <plan.xlsx>', 'also judge the plan in an exported workbook')
    .option('--json', 'print the findings and the tables as JSON')
    .action(async (id: string, input: string, flags: CheckFlags) => {
      const planner = scenarioTypeNamed(id);
      await reporting(planner, flags.json, () => checkCommand(planner, input, flags));
    });

  withReadOptions(program.command('respond'))
    .description('turn an outbreak’s reports into a briefing and draft plans')
    .argument('<input>')
    .requiredOption('--out <folder>', 'where to write the workbooks')
    .addOption(timeLimitOption('how long to search, for all the plans together'))
    .addOption(languageOption())
    .option('--json', 'print what was written as JSON')
    .action(async (input: string, flags: RespondFlags, command: Command) => {
      const { respondCommand, targetsIn } = await import('./respond.ts');
      const source = scenarioTypeNamed('outbreak');
      for (const target of targetsIn(flags.out))
        if (await isPartOfInput(source, input, target)) command.error('error: --out would overwrite the input.');
      await reporting(source, flags.json, () =>
        respondCommand(nodeWorkers(installation.workerScript), source, input, flags),
      );
    });

  program
    .command('template')
    .description('write a workbook to fill in')
    .addArgument(plannerArgument())
    .argument('<out.xlsx>')
    .option('--sample', 'fill it with the sample')
    .addOption(languageOption())
    .action(async (id: string, out: string, { sample, language }: { sample?: boolean; language: Language }) => {
      const planner = scenarioTypeNamed(id);
      const title = (sample ? planner.samples[0].name : planner.name)[language];
      const tables = sample ? planner.samples[0].tables(language) : (planner.starter?.(language) ?? {});
      await reporting(planner, false, () =>
        writeWorkbook(out, { kind: 'inputs', planner: id, language, title, tables }),
      );
    });

  program
    .command('serve')
    .description('serve the workstation to a browser on this machine')
    .option(
      '--port <n>',
      'a free one is chosen if none is given',
      numberIn('a port from 0 to 65535', (value) => Number.isInteger(value) && value >= 0 && value <= 65_535),
    )
    .option('--open', 'open it in the default browser')
    .action((flags: ServeFlags) =>
      reporting(undefined, false, async () =>
        (await import('./serve.ts')).serveCommand(
          nodeWorkers(installation.workerScript),
          installation.rendererFolder,
          flags,
        ),
      ),
    );

  return program;
}

export async function runCommandLine(installation: Installation, words: readonly string[]): Promise<void> {
  try {
    await programOf(installation).parseAsync(words, { from: 'user' });
  } catch (thrown) {
    if (!(thrown instanceof CommanderError)) throw thrown;
    process.exitCode = thrown.exitCode === 0 ? 0 : EXIT_WRONG_CALL;
  }
}
