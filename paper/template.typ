// The report's look, and its ways to the data. The build puts the data files beside it.

#let data = json("quotes.json")

// A result, by its formula: see docs/audit.md.
#let q(formula) = data.quotes.at(formula)

// A statement that rests on a condition. If that fails, the full study does not build at all.
#let given(condition, body) = if data.quotes.at(condition) == "" { body } else {
  text(fill: luma(150), strike(body))
}

#let plot(name) = figure(placement: auto, image(name + ".pdf", width: 100%), caption: data.captions.at(name))

#let ruled(size: 8pt, columns: auto, align: auto, header, cells) = {
  set text(size: size)
  set par(justify: false, leading: 0.4em)
  table(
    columns: if columns == auto { header.len() } else { columns },
    align: if align == auto { (x, _) => if x == 0 { left } else { right } } else { align },
    stroke: none,
    inset: (x: 3pt, y: 0.33 * size),
    fill: (_, y) => if y > 0 and calc.even(y) { luma(245) },
    table.hline(stroke: 0.6pt),
    table.header(..header.map(strong), table.hline(stroke: 0.3pt)),
    ..cells.flatten(),
    table.hline(stroke: 0.6pt),
  )
}

#let verdict-table = ruled(
  size: 7.5pt,
  columns: (auto, 1fr, auto, auto, auto, auto),
  align: (left, left, right, right, left, right),
  data.verdicts.first(),
  data.verdicts.slice(1).map(row => {
    let ink = (reproduced: rgb("005588"), "not reproduced": rgb("aa2200")).at(row.at(4), default: black)
    row.at(4) = text(fill: ink, row.at(4))
    row
  }),
)

// Numbers as the other tables print them.
#let short(cell) = {
  if cell == "" { return "–" }
  let value = float(cell)
  if value >= 1e6 {
    let power = calc.floor(calc.log(value))
    return str(calc.round(value / calc.pow(10.0, power), digits: 1)) + "e" + str(power)
  }
  str(calc.round(value, digits: if value < 100 { 1 } else { 0 }))
}

#let estimates(experiment) = csv(experiment + ".csv", row-type: dictionary)

#let full-table(experiments, measures) = ruled(
  size: 6.4pt,
  ("Agent", "d", "Conv.", ..measures.values()),
  experiments.map(estimates).flatten().sorted(key: row => int(row.lookahead)).map(row => (
    row.agent,
    row.lookahead,
    row.converged,
    ..measures.keys().map(key => {
      let spread = row.at(key + "_sd")
      short(row.at(key)) + if spread != "" { text(fill: luma(100), " ±" + short(spread)) }
    }),
  )),
)

#let first-trials = {
  let rows = estimates("first-trial")
  let depths = rows.map(row => row.lookahead).dedup()
  ruled(
    size: 6.4pt,
    ("Agent", ..depths.map(depth => "d = " + depth)),
    rows.map(row => row.agent).dedup().map(agent => (agent, ..depths.map(depth => {
      let row = rows.find(row => row.agent == agent and row.lookahead == depth)
      if row == none { return "" }
      short(row.first_cost) + if row.completed != row.runs { " (" + row.completed + ")" }
    }))),
  )
}

#let report(title, body) = {
  set document(title: title, author: "The lrts developers", date: none)
  set page(
    paper: "a4",
    margin: (x: 2cm, top: 1.9cm, bottom: 1.9cm),
    numbering: "1",
    header: if not data.full {
      align(center, text(size: 8.5pt, fill: rgb("aa2200"))[
        *Not the full study.* These numbers say nothing about the paper, and statements that they
        do not support are struck out.
      ])
    },
  )
  set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", region: "gb")
  set par(justify: true, leading: 0.55em, spacing: 0.85em)
  set heading(numbering: "1.1")
  show heading: set text(size: 11pt)
  show raw: set text(size: 8pt)
  show figure.caption: set text(size: 8.5pt)
  show figure.where(kind: table): set figure.caption(position: top)
  set figure(gap: 0.4em)
  align(center)[
    #text(size: 16pt, weight: "bold", title) \
    #v(0.2em) The lrts developers
  ]
  body
}
