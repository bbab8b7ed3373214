// CodeMirror as every file has it. Its look is in styles/editor.css.

import { defaultKeymap, history, historyKeymap, insertTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, nextDiagnostic } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  rectangularSelection,
  tooltips,
} from "@codemirror/view";
import type { TextFile } from "../songs/open-song";
import { t } from "../words";
import { decorations } from "./decorations";

export function setup({ name, readOnly }: TextFile): Extension {
  return [
    lintGutter(),
    lineNumbers(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    drawSelection(),
    rectangularSelection(),
    bracketMatching({ brackets: "[]{}()" }),
    history(),
    search({ top: true }),
    tooltips({ parent: document.body }),
    decorations,
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": name }),
    EditorView.clickAddsSelectionRange.of(({ altKey }) => altKey),
    EditorState.allowMultipleSelections.of(true),
    EditorState.readOnly.of(readOnly),
    EditorState.tabSize.of(8),
    EditorState.phrases.of(phrases()),
    keymap.of([
      { key: "F8", run: nextDiagnostic },
      { key: "Tab", run: insertTab }, // Escape leaves the editor, so the keyboard is not trapped
      ...searchKeymap,
      ...historyKeymap,
      ...defaultKeymap,
    ]),
  ];
}

/** CodeMirror's own words. */
function phrases(): Record<string, string> {
  return {
    Find: t("Find"),
    Replace: t("Replace"),
    next: t("Next"),
    previous: t("Previous"),
    all: t("All"),
    "match case": t("Match case"),
    regexp: t("Regular expression"),
    "by word": t("Whole words"),
    replace: t("Replace"),
    "replace all": t("Replace all"),
    close: t("Close"),
    "Go to line": t("Go to line"),
    go: t("Go"),
    Completions: t("Completions"),
    "Control character": t("Control character"),
  };
}
