import type { ReactElement } from 'react';
import logo from '../logo.svg';
import { Notice } from '../widgets/states.js';

// The URL carries only a key, so that a link cannot put words on this page.
const FAILURES = new Map([
  ['denied', 'The login was cancelled, or your account has no access.'],
  ['expired', 'That login took too long, or began in another browser. Try again.'],
  ['failed', "The login failed. The server's log has the cause."],
  ['unreachable', "The login provider could not be reached. The server's log has the cause."],
  ['insecure', 'http.secure is on, so login needs HTTPS, through a proxy that sets X-Forwarded-Proto.'],
]);

export function Login({ action }: { action: string }): ReactElement {
  const failure = FAILURES.get(new URLSearchParams(location.search).get('login') ?? '');
  return (
    <main className="login">
      <div className="card">
        <img src={logo} alt="" width={44} height={44} />
        <h1>Strata Service Tools</h1>
        <p>Browse your services, call them and manage their queues.</p>
        {failure && <Notice tone="bad">{failure}</Notice>}
        <a className="button primary" href="/auth/login">
          {action}
        </a>
      </div>
    </main>
  );
}
