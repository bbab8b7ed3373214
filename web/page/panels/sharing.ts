import { linkTo } from "../songs/links";
import type { OpenSong } from "../songs/open-song";
import type { SongContent } from "../songs/records";
import { button } from "../ui/buttons";
import { openDialog } from "../ui/dialogs";
import { el } from "../ui/dom";
import { toast } from "../ui/toasts";
import { t } from "../words";

const LONG_LINK = 8000; // characters

export async function share(song: OpenSong): Promise<void> {
  const files = song.files.map(({ name, text }) => ({ name, text })) as SongContent["files"];
  const link = await linkTo({ files, dialect: song.dialect });
  const field = el("input", { value: link, readOnly: true, ariaLabel: t("Link") });
  const copy = async () => {
    await navigator.clipboard.writeText(link);
    dialog.close();
    toast(t("The link is copied."));
  };
  const dialog = openDialog(
    t("Share {name}", { name: song.name }),
    el("p", {}, t("The link holds the whole song as it is now. Nothing is sent to any server.")),
    el("div", { className: "row" }, field, button(t("Copy"), copy, "primary")),
    link.length > LONG_LINK &&
      el(
        "p",
        {},
        t("It is long, and some programs may cut it short. The source can be sent instead."),
      ),
  );
  field.focus();
  field.select();
}
