import "@/ui/styles/base.css";
import "@/ui/styles/fonts.css";
import "@/ui/styles/tokens.css";
import type { Metadata, Viewport } from "next";
import localFont from "next/font/local";
import type { ReactNode } from "react";
import { NextRouter } from "./_navigation/next-router";

// A font that comes late would move the lines under the reader's eye. So it is fetched first, and if it is late all the same, it waits for the next visit.
const literata = localFont({
  src: [
    {
      path: "../node_modules/@fontsource-variable/literata/files/literata-latin-wght-normal.woff2",
      style: "normal",
    },
    {
      path: "../node_modules/@fontsource-variable/literata/files/literata-latin-wght-italic.woff2",
      style: "italic",
    },
  ],
  weight: "200 900",
  display: "optional",
  adjustFontFallback: false,
  variable: "--literata",
});

// Each reply has its own nonce, so no page can be built ahead.
export const dynamic = "force-dynamic";

export const metadata: Metadata = {
  description: "A private diary that you host yourself.",
  robots: { index: false },
};

export const viewport: Viewport = {
  // On a home screen the page reaches under a phone's notch and home bar, and the styles keep clear of them.
  viewportFit: "cover",
  themeColor: [
    { media: "(prefers-color-scheme: light)", color: "#faf8f4" },
    { media: "(prefers-color-scheme: dark)", color: "#1d1a17" },
  ],
};

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" className={literata.variable}>
      <head>
        {/* Without credentials, a proxy that asks for a password would keep the manifest back. */}
        <link rel="manifest" href="/manifest.webmanifest" crossOrigin="use-credentials" />
        <link rel="apple-touch-icon" href="/icons/maskable.png" />
      </head>
      <body>
        <NextRouter>{children}</NextRouter>
      </body>
    </html>
  );
}
