// The graph at the cursor, drawn beside the source.

import * as vscode from "vscode";
import type { LanguageClient, Location } from "vscode-languageclient/node";
import { type FromPage, type ToPage, hosted } from "./page";

/** The picture follows once typing and the cursor have rested for so long. */
const RESTING_MILLISECONDS = 150;

interface Drawing {
  page: string;
  nodes: Record<string, Location | null>;
  /** The URI of each file, by the name that the page gives it. */
  files: Record<string, string | null>;
}

/** The answer to `graphc/picture`. It has no drawing if the one that is shown still holds. */
type Answer = (Drawing | { page?: undefined }) & { shown: unknown; node: string | null };

export class Picture implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private editor?: vscode.TextEditor;
  private drawing?: Drawing;
  /** What the server calls the drawing, and which server that was. */
  private shown?: { name: unknown; client: LanguageClient };
  private node: string | null = null;
  private timer?: NodeJS.Timeout;
  /** Updates wait for each other, so that an old answer never replaces a new one. */
  private updates = Promise.resolve();
  private readonly listeners: vscode.Disposable[];

  constructor(private readonly client: () => Promise<LanguageClient | undefined>) {
    const follow = (): void => {
      this.follow();
    };
    this.listeners = [
      vscode.window.onDidChangeActiveTextEditor(follow),
      vscode.window.onDidChangeTextEditorSelection(follow),
      vscode.workspace.onDidChangeTextDocument(follow),
      vscode.languages.onDidChangeDiagnostics(follow),
    ];
  }

  show(): void {
    if (!this.panel) {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] };
      this.panel = vscode.window.createWebviewPanel("graphc.picture", "Graph", place, options);
      this.panel.webview.html = "<p>Put the cursor in a .graph file to see its graph.</p>";
      this.panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
      this.panel.onDidChangeViewState(() => {
        this.follow();
      });
      this.panel.onDidDispose(() => {
        this.panel = this.drawing = this.shown = undefined;
      });
    }
    this.panel.reveal(this.panel.viewColumn, true);
    this.follow();
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.listeners).dispose();
    this.panel?.dispose();
  }

  private follow(): void {
    const active = vscode.window.activeTextEditor;
    if (active && ["graphc", "graphc-module"].includes(active.document.languageId)) {
      this.editor = active;
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      // A request fails while the server restarts, or once the document is closed. The next will do.
      this.updates = this.updates.then(() => this.update()).catch(() => undefined);
    }, RESTING_MILLISECONDS);
  }

  private async update(): Promise<void> {
    const [client, editor, panel] = [await this.client(), this.editor, this.panel];
    if (!client || !editor || !panel?.visible) {
      return;
    }
    const answer = await client.sendRequest<Answer | null>("graphc/picture", {
      ...client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active),
      shown: this.shown?.client === client ? this.shown.name : null,
    });
    if (!answer || panel !== this.panel) {
      return;
    }
    const [isFirst, hasMoved] = [!this.drawing, answer.node !== this.node];
    this.shown = { name: answer.shown, client };
    this.node = answer.node;
    this.drawing = answer.page === undefined ? this.drawing : answer;
    if (isFirst && answer.page !== undefined) {
      panel.webview.html = hosted(answer.page);
    } else if (hasMoved || answer.page !== undefined) {
      await this.send({ page: answer.page, node: answer.node });
    }
  }

  private async send(message: ToPage): Promise<void> {
    await this.panel?.webview.postMessage(message);
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.sort === "ready") {
      // The page starts anew when its panel is moved, and has missed what was sent meanwhile.
      await this.send({ page: this.drawing?.page, node: this.node });
    } else if (message.sort === "node") {
      const location = this.drawing?.nodes[message.name];
      const start = location?.range.start;
      await this.reveal(location?.uri, new vscode.Position(start?.line ?? 0, start?.character ?? 0));
    } else {
      await this.reveal(this.drawing?.files[message.file], new vscode.Position(message.line - 1, 0));
    }
  }

  private async reveal(uri: string | null | undefined, position: vscode.Position): Promise<void> {
    if (uri) {
      const viewColumn = this.editor?.viewColumn ?? vscode.ViewColumn.One;
      await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
        viewColumn,
        selection: new vscode.Range(position, position),
      });
    }
  }
}
