// How the reports look. typst_source.py writes the calls. It follows documents/report.css and mmmm/report.css.

#let ink = rgb("#1b1e21")
#let gray = rgb("#4a5056")
#let shade = rgb("#f1f2f4")
#let thin = 0.5pt + rgb("#ced4da")
#let firm = 0.5pt + rgb("#6c757d")

#let aside = text.with(size: 7.2pt, fill: gray, weight: "regular")
// Set apart, or "÷ 100 40 CFR" reads as one number.
#let citation(words) = h(1.2em, weak: true) + aside(words)
#let caution = text.with(size: 7.2pt, fill: rgb("#664d03"), weight: "bold")
#let bold = text.with(weight: "bold")
#let symbol = text.with(style: "italic")
#let index = sub.with(typographic: false, size: 0.75em)

// The color of the word, of the ground and of the border, and the border's dashes.
#let verdicts = (
  exceeds: ("#ffffff", "#b02a37", "#b02a37", "solid"),
  undetermined: ("#664d03", "#fff3cd", "#664d03", "dashed"),
  so_far: ("#084298", "#e7f1ff", "#084298", "dotted"),
  complies: ("#0f5132", "#e3f3ea", "#75b798", "solid"),
  not_applicable: ("#41464b", "#f1f2f4", "#c4c8cb", "solid"),
)
#let verdict(kind, words) = {
  let (word, ground, border, dash) = verdicts.at(kind)
  box(
    fill: rgb(ground), stroke: (paint: rgb(border), thickness: 0.5pt, dash: dash),
    radius: 2pt, inset: (x: 3pt), outset: (y: 1.8pt), bold(fill: rgb(word), size: 0.9em, words),
  )
}

#let topic(name) = [#metadata(name)<topic>]
#let page-of(target) = context counter(page).at(target).first()
#let lead = block.with(sticky: true)
#let together = block.with(breakable: false, width: 100%)
#let facility(name) = block(above: 7pt, below: 9pt, bold(size: 16pt, name))
#let overall = text.with(size: 9.5pt)
#let chart(svg, alt) = align(center, image(bytes(svg), format: "svg", width: 5.2in, alt: alt))
#let sheet-head = block.with(
  sticky: true, width: 100%, above: 14pt, inset: (x: 7pt, y: 6pt),
  fill: shade, stroke: (left: 2.5pt + rgb("#41464b")),
)
#let worksheet = text.with(size: 7.5pt)
#let step = block.with(spacing: 0pt, inset: (left: 6pt, y: 2.2pt), stroke: (left: 2pt + rgb("#ced4da")))

#let draft(words) = block(
  width: 100%, inset: (x: 6pt, y: 5pt), fill: rgb("#fff3cd"),
  stroke: (paint: rgb("#664d03"), thickness: 1pt, dash: "dashed"), bold(fill: rgb("#664d03"), words),
)
#let item(body) = {
  show heading.where(level: 2): set text(size: 9.5pt)
  show heading.where(level: 2): set block(above: 15pt, below: 7pt, stroke: (bottom: firm))
  show heading.where(level: 3): set text(size: 8.3pt)
  body
}
#let item-mark = box.with(width: 7.2em)

#let signature(..cells) = together(table(
  column-gutter: 8pt, align: bottom,
  inset: (_, row) => (x: 0pt, top: if row == 0 { 16pt } else { 3pt }, bottom: 3pt),
  stroke: (_, row) => if row == 0 { (bottom: 0.5pt + ink) },
  ..cells,
))
#let facts = table.with(stroke: none, inset: (x: 0pt, y: 2.2pt))
#let listing = table.with(
  inset: (x: 3.6pt, y: 3.4pt),
  stroke: (_, row) => (bottom: if row == 0 { firm } else { thin }),
  fill: (_, row) => if row == 0 { shade },
)

#let report(title: "", facility: "", period: "", status: "", mark: "", kind: "", body) = {
  set document(title: title)
  set text(font: "DejaVu Sans", size: 8pt, fill: ink, lang: "en", region: "US", ligatures: false)
  set par(leading: 0.52em, spacing: 0.95em)
  set table.cell(breakable: false)
  set page(
    paper: "us-letter",
    margin: (x: 0.7in, top: 0.85in, bottom: 0.8in),
    header: context {
      set text(size: 7.5pt, fill: gray)
      let later(words) = if here().page() > 1 { words }
      grid(
        columns: (36%, 30%, 34%), align: (left + bottom, center + bottom, right + bottom),
        // Black and bold, so that a photocopy keeps it.
        later(facility), bold(size: 10pt, fill: black, mark), later(period),
      )
    },
    footer: context {
      set text(size: 7.5pt, fill: gray)
      // Names the limit or worksheet that a page carries on with.
      let is-earlier(at) = at.page < here().page() or (at.page == here().page() and at.y < 1.4in)
      let earlier = query(<topic>).filter(each => is-earlier(each.location().position()))
      let carried = if earlier.len() > 0 { earlier.last().value + " · " }
      grid(
        columns: (60%, 40%), align: (left, right),
        kind + ". " + status, carried + "Page " + str(here().page()) + " of " + str(counter(page).final().first()),
      )
    },
  )
  show heading.where(level: 1): set text(size: 11pt, weight: "regular")
  show heading.where(level: 2): set text(size: 11.5pt)
  show heading.where(level: 2): set block(above: 18pt, below: 8pt, width: 100%, inset: (bottom: 4pt), stroke: (bottom: 1pt + ink))
  show heading.where(level: 3): set text(size: 9pt)
  show heading.where(level: 3): set block(above: 13pt, below: 7pt)
  show heading.where(level: 4): set text(size: 8pt)
  show heading.where(level: 4): set block(above: 10pt, below: 6pt)
  body
}
