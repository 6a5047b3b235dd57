import { privatePage } from "@/app/_guard/pages";
import { userOf } from "@/core/diary/user";
import { OptIn } from "@/ui/device/opt-in";
import { Callout } from "@/ui/parts/callout";
import { PageHeader } from "@/ui/parts/page-header";

export default privatePage("This device", (scope, { query }) => (
  <>
    <PageHeader
      title="This device"
      parent={{ href: "/users/settings", label: "Settings" }}
      lead="With a copy here, your diary opens at once, and you can read, search and write with no network. Anyone who can use this browser can then read it, until you log out."
    />
    {query.shared && (
      <Callout tone="problem">
        That was not saved. To share into your diary, keep it on this device, and then share again.
      </Callout>
    )}
    <OptIn user={userOf(scope)} />
  </>
));
