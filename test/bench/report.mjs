/** Prints a table of costs. `work` gives each one's name, the key of its yardstick, and its target. */
export function show(title, work, costs) {
  console.log(`\n${title}`);
  const rows = Object.entries(work)
    .filter(([key]) => costs[key])
    .map(([key, [name, yardstick, target]]) => {
      const { seconds, cpuSeconds, megabytes } = costs[key];
      const times = costs[yardstick] && seconds / costs[yardstick].seconds;
      const row = {
        seconds: +seconds.toFixed(3),
        'CPU seconds': +cpuSeconds.toFixed(2),
        'peak MB': Math.round(megabytes),
        ...(times && { beside: work[yardstick]?.[0] ?? 'its usual', times: +times.toFixed(2) }),
        ...(times && target && { target, met: times <= target }),
      };
      return [name, row];
    });
  console.table(Object.fromEntries(rows));
}
