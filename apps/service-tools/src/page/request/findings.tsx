import type { ReactElement } from 'react';
import type { JsonObject } from '../../server/json.js';
import { useCheck } from '../schema/use-check.js';
import { Icon } from '../widgets/icon.js';
import type { Tone } from '../widgets/states.js';
import { inexactNumber, parseObject } from './draft.js';

/** The line under an editor that says whether its text is in order. */
export function Findings({ text, schema }: { text: string; schema?: JsonObject }): ReactElement {
  const { value, fault } = parseObject(text);
  const verdict = useCheck(schema, value && (text.trim() || '{}'));

  function summarize(): [Tone, string] {
    if (fault) return ['bad', fault];
    const inexact = inexactNumber(text);
    if (inexact) return ['warn', `${inexact} is too large to be sent exactly. Put it in quotes.`];
    if (!schema) return ['plain', 'Valid JSON'];
    if (!verdict) return ['plain', 'Checking…'];
    if (!verdict.faults) return ['warn', `${verdict.reason} You can still send.`];
    return verdict.faults.length > 0
      ? ['warn', 'Does not match the schema. You can still send it.']
      : ['good', 'Matches the schema'];
  }
  const [tone, summary] = summarize();

  return (
    <div className={`notice findings ${tone}`} role="status">
      {tone !== 'plain' && <Icon name={tone === 'good' ? 'check' : 'alert'} />}
      <div>
        {summary}
        <ul>
          {verdict?.faults?.map((each) => (
            <li key={each}>{each}</li>
          ))}
        </ul>
      </div>
    </div>
  );
}
