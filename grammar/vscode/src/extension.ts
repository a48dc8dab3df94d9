import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { Picture } from "./picture";

const LIBRARY_SCHEME = "graphc-stdlib";

/** Changes of server wait for each other, so that two never run at once. */
let running: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

export function activate(context: vscode.ExtensionContext): void {
  const outputChannel = vscode.window.createOutputChannel("graphc");
  const restart = (): void => {
    running = stop().then(() => start(outputChannel));
  };
  restart();
  const picture = new Picture(() => running);
  vscode.workspace.textDocuments.forEach(adoptCommandFile);
  context.subscriptions.push(
    outputChannel,
    picture,
    vscode.workspace.onDidOpenTextDocument(adoptCommandFile),
    vscode.commands.registerCommand("graphc.showPicture", () => {
      picture.show();
    }),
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

/** Other tools' files end in `.module` too, so only one without a language, and without PHP, is taken. */
function adoptCommandFile(document: vscode.TextDocument): void {
  const isUnclaimed = document.languageId === "plaintext" && document.uri.path.endsWith(".module");
  if (isUnclaimed && !document.getText().trimStart().startsWith("<?")) {
    void vscode.languages.setTextDocumentLanguage(document, "graphc-module");
  }
}

async function start(outputChannel: vscode.OutputChannel): Promise<LanguageClient | undefined> {
  const command = vscode.workspace.getConfiguration("graphc").get<string>("path") || "graphc";
  const documentSelector = ["graphc", "graphc-module"].flatMap((language) =>
    ["file", "untitled", LIBRARY_SCHEME].map((scheme) => ({ language, scheme })),
  );
  const server = { command, args: ["lsp"] };
  // This version of the client cannot say among its capabilities that it fetches the library's text.
  const initializationOptions = { textDocumentContent: true };
  const client = new LanguageClient("graphc", server, { documentSelector, outputChannel, initializationOptions });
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
