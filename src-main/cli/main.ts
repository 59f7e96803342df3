/** The `fissura` command. */
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { InputError } from '../../src-solver/project/errors';
import { describeFailure, isOutOfMemory } from '../../src-solver/runtime/failures';
import { exampleNames, version } from '../../src-solver/runtime/installation';
import { EXIT } from './exit-status';
import { checkCommand, runCommand } from './solve-commands';
import type { WorkbenchFlags } from './workbench';

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** Makes a command's result the exit status. */
function action<Arguments extends unknown[]>(
  command: (...all: Arguments) => Promise<number>,
): (...all: Arguments) => Promise<void> {
  return async (...all) => void (process.exitCode = await command(...all));
}

const program = new Command('fissura')
  .description('Shows how concrete, masonry and rock crack.')
  .version(version())
  .exitOverride()
  .enablePositionalOptions()
  .showHelpAfterError('Run "fissura --help" for the commands and their options.')
  .addHelpText('after', () => `\nPROJECT is a .fissura file or an example: ${exampleNames().join(', ')}.`);

function projectCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<project>', 'a .fissura file, or the name of an example')
    .option(
      '--set <path.to.key=VALUE>',
      'change a value for this call; may be repeated',
      (value, earlier: string[] = []) => [...earlier, value],
    );
}

projectCommand('run', 'run a project, by default into a new folder')
  .option('--out <dir>', 'the run folder')
  .option('--threads <n>', 'the number of threads; by default one per core', wholeNumber(1, 1024))
  .option('--resume', 'go on with the run in --out, or else with the latest run of the project')
  .action(action(runCommand));

projectCommand('check', 'validate a project without solving it').action(action(checkCommand));

program
  .argument('[project]', 'a project to open in the workbench')
  .option('--browser', 'open the workbench in a browser, served on this machine only')
  .option('--port <n>', 'the port for --browser; by default a free one', wholeNumber(0, 65535))
  .action(
    action(async (project: string | undefined, flags: WorkbenchFlags) =>
      (await import('./workbench')).openWorkbench(project, flags),
    ),
  );

program.parseAsync(process.argv.slice(2), { from: 'user' }).catch((error: unknown) => {
  if (error instanceof CommanderError)
    return void (process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput);
  console.error(process.env.FISSURA_DEBUG ? error : describeFailure(error));
  process.exitCode =
    error instanceof InputError ? EXIT.badInput : isOutOfMemory(error) ? EXIT.stoppedEarly : EXIT.internalError;
});
