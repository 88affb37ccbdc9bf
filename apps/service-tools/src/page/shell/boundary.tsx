import { Component, type ReactNode } from 'react';
import { Empty } from '../widgets/states.js';

/** Shows a message if rendering throws, instead of a blank page. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Empty icon="alert" tone="bad" title="The page could not be shown">
        <p>{this.state.error.message}</p>
        <a className="button" href="/">
          Start again
        </a>
      </Empty>
    );
  }
}
