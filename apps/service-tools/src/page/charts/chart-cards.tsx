import { type PointerEvent, type ReactElement, useState } from 'react';
import type { MinuteView } from '../../server/operating-types.js';
import { Chart, peakOf } from './chart.js';
import { METRICS } from './metrics.js';

interface ChartCardsProps {
  minutes: MinuteView[];
  waiting?: number;
  /** Whether these are several groups added up. */
  isTotal?: boolean;
}

/** The four charts. Pointing at a minute in one shows that minute's figure in all. */
export function ChartCards({ minutes, waiting, isTotal }: ChartCardsProps): ReactElement {
  const [marked, setMarked] = useState<number>();
  const minute = marked === undefined ? undefined : minutes[marked];
  const time = minute && new Date(minute.at).toLocaleTimeString([], { timeStyle: 'short' });

  function point({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    setMarked(Math.floor(((clientX - left) / width) * minutes.length));
  }

  return (
    <div className="chart-cards">
      {METRICS.map((metric) => {
        const [value, words] = minute
          ? [metric.of(minute), `${metric.unit(metric.of(minute))} at ${time}`]
          : metric.summary(minutes, waiting);
        const peak = peakOf(metric, minutes);
        return (
          <section key={metric.name} className="card tile" aria-label={metric.name}>
            <h2 className="clip">
              {metric.name}
              {isTotal && metric.name === 'Latency' && ' of the slowest group'}
            </h2>
            <p className="figure clip">
              <b>{value === undefined ? '–' : metric.format(value)}</b> <small>{words}</small>
            </p>
            <div onPointerMove={point} onPointerLeave={() => setMarked(undefined)}>
              <Chart metric={metric} minutes={minutes} marked={minute && marked} />
            </div>
            <small className="scale">
              <span>{minutes.length > 0 ? `Last ${minutes.length} min` : 'No counters'}</span>
              {peak > 0 && !(metric.name === 'Queue depth' && peak < (waiting ?? 0)) && (
                <span>
                  peak {metric.format(peak)}
                  {metric.shape === 'bars' && '/min'}
                </span>
              )}
            </small>
          </section>
        );
      })}
    </div>
  );
}
