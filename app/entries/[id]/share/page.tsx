import { ownerPage } from "@/app/_guard/pages";
import { thumbnailUrl } from "@/core/markdown/media-links";
import { formatDate } from "@/core/time/dates";
import { listCircles } from "@/domain/circles";
import { workOnText } from "@/domain/workers/text";
import { Choices } from "@/ui/parts/choices";
import { EmptyState } from "@/ui/parts/empty-state";
import { Hidden, Select, TextArea } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Icon } from "@/ui/parts/icon";
import { PageHeader } from "@/ui/parts/page-header";
import { shareEntryAction } from "../../actions";
import { ownedEntry } from "../../owned";

export default ownerPage(
  "Share to a circle",
  ownedEntry,
  async (scope, { id, title, content, date, photos }) => {
    const circles = await listCircles(scope);
    const plain = await workOnText(scope, content.length, "readMarkdown", content, "\n\n");
    const text = [title, plain.text.trim()].filter(Boolean).join("\n\n");
    const pictures = [
      ...photos.map((photo, index) => ({
        value: photo.id,
        label: `Photo ${index + 1}`,
        picture: <img src={thumbnailUrl(photo.id)} alt="" />,
      })),
      { value: "", label: "None", picture: <Icon name="blank" /> },
    ];

    return (
      <>
        <PageHeader
          title="Share to a circle"
          parent={{ href: `/entries/${id}`, label: title || formatDate(date) }}
          lead="Only what you see here is posted, as a copy: not the place, nor what a camera recorded. Later edits of the entry do not change it."
        />
        {circles.length === 0 ? (
          <EmptyState href="/circles" action="Make a circle">
            You are in no circle yet.
          </EmptyState>
        ) : (
          <Form action={shareEntryAction}>
            <Hidden name="id" value={id} />
            <Hidden name="messageId" value={crypto.randomUUID()} />
            <Select name="circleId" label="Circle">
              {circles.map((circle) => (
                <option key={circle.id} value={circle.id}>
                  {circle.name}
                </option>
              ))}
            </Select>
            <TextArea name="content" label="Message" defaultValue={text} rows={10} dir="auto" />
            {photos[0] && <Choices name="photoId" label="Picture" options={pictures} chosen={photos[0].id} />}
            <div>
              <Submit>Send</Submit>
            </div>
          </Form>
        )}
      </>
    );
  },
);
