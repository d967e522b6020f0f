import { Component, type ReactNode } from "react";
import { messageOf } from "../pane-context";
import { Notice } from "./notice";

/** Keeps a fault in one view from blanking the whole pane. */
export class ViewBoundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return <Notice intent="error">This view could not be shown: {this.state.fault}</Notice>;
  }
}
