// The frame of the page. A view stays alive once it has been shown, so its work goes on.

import { render } from "preact";
import { useCallback, useEffect, useErrorBoundary, useRef } from "preact/hooks";
import { CorpusView } from "./corpus/view";
import { ModelPicker, useModel } from "./model";
import { SentenceView } from "./sentence/view";
import { Message, Note, TaskStatus } from "./ui/controls";
import { type Route, useRoute, VIEWS, type View } from "./ui/link";
import { messageOf, useTask } from "./ui/task";
import { Toasts } from "./ui/toast";
import "./style/base.css";
import "./style/controls.css";
import "./style/drawings.css";
import "./style/views.css";

const TITLES: Record<View, string> = { sentence: "Sentence", corpus: "Corpus", grammar: "Grammar" };

/** Its editor is large, so it is fetched when it is first shown. */
function LateGrammarView({ route }: { route: Route }) {
  const code = useTask(useCallback(() => import("./grammar/view"), []));
  if (!code.value) return <TaskStatus task={code} label="Loading the editor" />;
  return <code.value.GrammarView route={route} />;
}

function App() {
  const route = useRoute();
  const seen = useRef(new Set<View>()).current.add(route.view);
  const model = useModel(seen.has("sentence") || seen.has("corpus"));
  const file = model.file.status === "done" ? model.file.value : undefined;
  const needsModel = route.view !== "grammar";
  const [failure, recover] = useErrorBoundary();
  useEffect(() => {
    document.title = `${TITLES[route.view]} · adjoin`;
  }, [route.view]);
  const views = {
    sentence: <SentenceView route={route} model={file} />,
    corpus: <CorpusView model={file} isShown={route.view === "corpus"} />,
    grammar: <LateGrammarView route={route} />,
  };
  return (
    <>
      <header>
        <div class="bar">
          <h1>
            <img src="icon.svg" alt="" width="26" height="26" />
            adjoin
          </h1>
          <nav aria-label="Views">
            {VIEWS.map((view) => (
              <a
                key={view}
                href={`#${view}`}
                aria-current={view === route.view ? "page" : undefined}
              >
                {TITLES[view]}
              </a>
            ))}
          </nav>
          {needsModel && <ModelPicker model={model} />}
        </div>
      </header>
      <main>
        {needsModel && model.refusal && (
          <Note kind="error">
            <span>
              <Message text={model.refusal} />
            </span>
            <button type="button" onClick={() => model.choose(model.choice)}>
              Dismiss
            </button>
          </Note>
        )}
        {needsModel && <TaskStatus task={model.file} label="Downloading the parser" />}
        {failure ? (
          <Note kind="error">
            <span>The page has failed: {messageOf(failure)}</span>
            <button type="button" onClick={recover}>
              Try again
            </button>
          </Note>
        ) : (
          VIEWS.filter((view) => seen.has(view)).map((view) => (
            <div key={view} class={`view ${view}`} hidden={view !== route.view}>
              {views[view]}
            </div>
          ))
        )}
      </main>
      <footer>
        Everything runs in this browser, and nothing that you type or open is uploaded.{" "}
        <a href="licences.txt">Licences and credits</a>
      </footer>
      <Toasts />
    </>
  );
}

// A file that is dropped outside the Corpus view would take the place of the page.
for (const kind of ["dragover", "drop"] as const) {
  addEventListener(kind, (it) => it.dataTransfer?.types.includes("Files") && it.preventDefault());
}
render(<App />, document.getElementById("app") as HTMLElement);
