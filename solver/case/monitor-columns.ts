import type { Model, Monitor } from './model';

export interface MonitorColumn {
  /** As in `monitors.csv`: `tip.y`. */
  name: string;
  monitor: string;
  /** The SI unit. In 2D, forces, flow rates, volumes and energies are per metre of depth. */
  unit: string;
}

type Part = [suffix: string, unit: string];

function parts(monitor: Monitor, dimension: number): Part[] {
  const flat = dimension === 2;
  const each = (suffixes: string[], unit: string): Part[] => suffixes.map((suffix) => [suffix, unit]);
  const axes = ['x', 'y', 'z'].slice(0, dimension);
  switch (monitor.type) {
    case 'point':
      if (monitor.field === 'pressure') return [['', 'Pa']];
      if (monitor.field === 'stress') return each(['xx', 'yy', 'zz', 'xy', ...(flat ? [] : ['yz', 'xz'])], 'Pa');
      return each(axes, monitor.field === 'velocity' ? 'm/s' : 'm');
    case 'force':
      return each(axes, flat ? 'N/m' : 'N');
    case 'flow-rate':
      return [['', flat ? 'm²/s' : 'm³/s']];
    case 'body':
      return [
        ...each(axes, 'm'),
        ...axes.map((axis): Part => [`v${axis}`, 'm/s']),
        ...each(flat ? ['spin'] : axes.map((axis) => `spin${axis}`), 'rad/s'),
      ];
    case 'volume':
      return [['', flat ? 'm²' : 'm³']];
    case 'energy':
      return each(['kinetic', 'elastic'], flat ? 'J/m' : 'J');
  }
}

/** The columns of `monitors.csv` after `time`, in the order in which a simulation reports them. */
export function monitorColumns({ monitors, dimension }: Pick<Model, 'monitors' | 'dimension'>): MonitorColumn[] {
  return monitors.flatMap((monitor) =>
    parts(monitor, dimension).map(([suffix, unit]) => ({
      name: suffix ? `${monitor.name}.${suffix}` : monitor.name,
      monitor: monitor.name,
      unit,
    })),
  );
}
