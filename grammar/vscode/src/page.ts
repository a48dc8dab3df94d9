// What the extension adds to the explorer's page, and the messages between the two.

export interface ToPage {
  /** The whole text of a newer page. */
  page?: string;
  /** The node at the cursor. */
  node: string | null;
}

export type FromPage = { sort: "ready" } | { sort: "node"; name: string } | { sort: "line"; file: string; line: number };

interface Explorer {
  load: (page: string) => void;
  select: (name: string) => boolean;
  onSource: (listener: (place: { file: string; line: number }) => void) => void;
}

declare const graphcExplorer: Explorer;
declare function acquireVsCodeApi(): { postMessage: (message: FromPage) => void };

/** Beside a source there is little room, so the details show only when the user asks for them. */
const STYLE = "<style>body { padding: 0 } .following .panel { display: none }</style>";

/** The page, with a script that connects it to the extension. */
export function hosted(page: string): string {
  const end = page.lastIndexOf("</body>");
  return `${page.slice(0, end)}${STYLE}<script type="module">(${connect.toString()})();</script>${page.slice(end)}`;
}

/** Runs in the page, from its text, and so may use nothing else of this file. */
function connect(): void {
  const extension = acquireVsCodeApi();
  let selected: string | null = null;
  graphcExplorer.onSource(({ file, line }) => {
    extension.postMessage({ sort: "line", file, line });
  });
  const follow = (isFollowing: boolean): boolean => document.body.classList.toggle("following", isFollowing);
  addEventListener("keydown", ({ isTrusted }) => isTrusted && follow(false), { capture: true });
  addEventListener(
    "click",
    ({ target, shiftKey }) => {
      const node = target instanceof Element && !shiftKey ? target.closest("svg .node") : null;
      const name = node?.getAttribute("aria-label");
      follow(Boolean(name));
      if (name) {
        selected = name;
        extension.postMessage({ sort: "node", name });
      }
    },
    { capture: true },
  );
  addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
    if (data.page !== undefined) {
      graphcExplorer.load(data.page);
    }
    if (data.node !== null) {
      follow(true);
      graphcExplorer.select(data.node);
    } else if (selected !== null) {
      dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
    }
    selected = data.node;
  });
  // The explorer's key for the drawing.
  dispatchEvent(new KeyboardEvent("keydown", { key: "3" }));
  extension.postMessage({ sort: "ready" });
}
