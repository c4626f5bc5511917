const school = `# Whatever a student takes is a course, and so on.
Students.Taking <= Courses as taken_courses_exist;
Courses.Enrolled <= Students as enrolled_students_exist;

# Taking and Enrolled are each other's inverse.
at Students { Taking <= ^Enrolled as takers_are_enrolled; }
at Courses { Enrolled <= ^Taking as the_enrolled_take_it; }
`;

const library = `<!ELEMENT library (shelf*, member*)>
<!ELEMENT shelf (book*)>
<!ELEMENT book (title, author+, year?)>
<!ELEMENT member (name, loan*)>
<!ELEMENT loan (title)>
<!ELEMENT title (#PCDATA)>
<!ELEMENT author (#PCDATA)>
<!ELEMENT year (#PCDATA)>
<!ELEMENT name (#PCDATA)>
`;

const sections = (content) => `schema {
  node Top { paper -> Body; }
  node Body { section -> Body; text -> Content; require count(text) = 1; }
${content}
}
`;

export const examples = [
  {
    title: "Turn a join round",
    catalog: school,
    first: `select distinct c.CName from Courses c, c.Enrolled s, s.Taking c' where c'.CName = "Chem3"`,
  },
  {
    title: "Narrow XPath with a DTD",
    catalog: library,
    root: "library",
    first: "//book[author][.//year > 1999]//title",
  },
  {
    title: "Remove a join from XQuery",
    catalog: `data xml;
key library.book by @id;
library.loan.@book.value() <= library.book.@id.value() as loans_are_of_books;
`,
    first: `for $loan in /library/loan, $book in /library/book
where $loan/@book = $book/@id
return <due>{ $loan/date }</due>`,
  },
  {
    title: "Drop a contained branch",
    catalog: "book.ref <= book as references_are_books;\n",
    first: "book.title | book.ref+.title",
  },
  {
    title: "Prove an implication",
    command: "implies",
    catalog: school,
    first: "at Courses.Enrolled { Taking <= ^Enrolled; }",
  },
  {
    title: "Check that an update keeps the catalog true",
    command: "preserves",
    catalog: school,
    first: "update Take($s, $c) {\n  if Students[is $s] and Courses[is $c] { add [is $s].$c to Taking; }\n}",
  },
  {
    title: "Check a change of schema",
    command: "subsumed",
    catalog: sections("  node Content { }"),
    first: sections("  node Content { section -> Body; }"),
  },
  {
    title: "Find a counterexample",
    command: "contained",
    catalog: school,
    first: "Students",
    second: "Courses.Enrolled",
  },
  {
    title: "Find a document that tells two queries apart",
    command: "equivalent",
    catalog: library,
    root: "library",
    first: "//title",
    second: "//book/title",
  },
];
