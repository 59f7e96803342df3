import { readFileSync } from 'node:fs';

/** On Linux the resource usage starts from the peak of the parent process, so the process's own record is read. */
export function peakMemoryMB(): number {
  const own = process.platform === 'linux' ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8')) : null;
  return Math.round((own ? Number(own[1]) : process.resourceUsage().maxRSS) / 1024);
}
