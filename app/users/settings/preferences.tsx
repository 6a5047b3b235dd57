import type { ReactNode } from "react";
import { formatTime } from "@/core/time/dates";
import { timeZoneNames } from "@/core/time/zones";
import { LATEST_DAY_END, type Scope } from "@/domain/accounts";
import { Select } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Section } from "@/ui/parts/section";
import { ZoneOptions } from "@/ui/parts/zone-options";
import { updatePreferencesAction } from "./actions";

export function Preferences({ scope }: { scope: Scope }): ReactNode {
  const { timeZone, hour12, confirmed } = scope;
  const hours = Array.from({ length: 24 }, (_, hour) => (
    <option key={hour} value={hour}>
      {formatTime(`${String(hour).padStart(2, "0")}:00`, hour12)}
    </option>
  ));

  return (
    <Section
      id="preferences"
      title="Preferences"
      about="Your time zone decides when today is, for the calendar, the streak and the reminder. A new entry takes the zone of the device it is written on."
    >
      <Form action={updatePreferencesAction}>
        <Preference scope={scope} name="timeZone" label="Time zone">
          <ZoneOptions zones={timeZoneNames()} chosen={timeZone} />
        </Preference>
        <Preference
          scope={scope}
          name="dayEndsAt"
          label="My day ends at"
          hint="What you write before then belongs to the day before."
        >
          <option value="0">Midnight</option>
          {hours.slice(1, LATEST_DAY_END + 1)}
        </Preference>
        <Preference scope={scope} name="weekStart" label="First day of the week">
          <option value="1">Monday</option>
          <option value="0">Sunday</option>
          <option value="6">Saturday</option>
        </Preference>
        <Preference scope={scope} name="hour12" label="Clock">
          <option value="false">24 hours</option>
          <option value="true">12 hours</option>
        </Preference>
        <Preference scope={scope} name="theme" label="Theme">
          <option value="system">As on this device</option>
          <option value="light">Light</option>
          <option value="dark">Dark</option>
        </Preference>
        <Preference scope={scope} name="showMarkdown" label="Editor">
          <option value="false">Looks like the page</option>
          <option value="true">Shows the bare Markdown</option>
        </Preference>
        <Preference
          scope={scope}
          name="reminderHour"
          label="Remind me at"
          hint={`One mail on a day when you have not written, with nothing of your diary in it.${confirmed ? "" : " None is sent until your address is confirmed."}`}
        >
          <option value="">No reminder</option>
          {hours}
        </Preference>
        <Submit tone="plain">Save preferences</Submit>
      </Form>
    </Section>
  );
}

interface PreferenceProps {
  scope: Scope;
  name: keyof Scope & string;
  label: string;
  hint?: string;
  children: ReactNode;
}

/** Drawn anew when it is changed elsewhere, or saving this form would change it back. */
function Preference({ scope, ...field }: PreferenceProps): ReactNode {
  const stored = String(scope[field.name] ?? "");
  return <Select key={stored} defaultValue={stored} {...field} />;
}
