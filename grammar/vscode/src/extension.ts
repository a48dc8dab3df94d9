import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const LIBRARY_SCHEME = "graphc-stdlib";

/** Changes of server wait for each other, so that two never run at once. */
let running: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

export function activate(context: vscode.ExtensionContext): void {
  const outputChannel = vscode.window.createOutputChannel("graphc");
  const restart = (): void => {
    running = stop().then(() => start(outputChannel));
  };
  restart();
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand("graphc.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("graphc.path")) {
        restart();
      }
    }),
    vscode.workspace.registerTextDocumentContentProvider(LIBRARY_SCHEME, {
      provideTextDocumentContent: libraryText,
    }),
  );
}

export function deactivate(): Promise<void> {
  return stop();
}

async function start(outputChannel: vscode.OutputChannel): Promise<LanguageClient | undefined> {
  const command = vscode.workspace.getConfiguration("graphc").get<string>("path") || "graphc";
  const documentSelector = ["graphc", "graphc-module"].flatMap((language) =>
    ["file", "untitled", LIBRARY_SCHEME].map((scheme) => ({ language, scheme })),
  );
  const server = { command, args: ["lsp"] };
  const client = new LanguageClient("graphc", server, { documentSelector, outputChannel });
  try {
    await client.start();
    return client;
  } catch {
    void vscode.window.showErrorMessage(
      `Cannot run "${command} lsp". Install graphc, or give its path in the setting graphc.path.`,
    );
    return undefined;
  }
}

async function stop(): Promise<void> {
  const client = await running;
  // A server that has crashed cannot be stopped, and must not prevent the next one.
  await client?.stop().catch(() => undefined);
}

/** The standard library is inside the program, so only the server can show its files. */
async function libraryText(uri: vscode.Uri): Promise<string> {
  const client = await running;
  if (!client) {
    throw new Error("The graphc language server is not running.");
  }
  const content = await client.sendRequest<{ text: string }>("workspace/textDocumentContent", {
    uri: uri.toString(),
  });
  return content.text;
}
