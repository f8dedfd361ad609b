// The data in the page, as page.py writes it. A node is an index into `labels`, and a text is an
// index into `texts`. What may pass 2⁵³ comes as a string.

/**
 * @typedef {object} PageData
 * @property {string} title
 * @property {string} model
 * @property {"round" | "delivery"} unit What the model counts time in, and so what a frame is.
 * @property {string} roundsTitle What the model calls the total `rounds`.
 * @property {number | null} bandwidth
 * @property {string} seed
 * @property {string | null} problem
 * @property {Record<string, string>} params
 * @property {Record<string, string>} network
 * @property {{nodes: number, edges: number, max_degree: number}} size Of the whole graph.
 * @property {string} status
 * @property {string | null} reason The error that ended the run.
 * @property {number[]} failedAt The node at fault, if there is one.
 * @property {Record<string, string>} totals
 * @property {number | null} virtualTime
 * @property {Violation[]} violations
 * @property {string[]} doubts Why this may be the wrong graph.
 * @property {string[]} remarks What the page leaves out.
 * @property {number[]} undated Nodes whose output is known only from the result.
 * @property {string[]} labels
 * @property {string[] | null} ids Null if nodes are anonymous.
 * @property {Record<number, string>} inputs
 * @property {number[]} x
 * @property {number[]} y
 * @property {number[]} edges Both ends of each edge in turn, the lesser first.
 * @property {number[]} ports The port at each of those ends.
 * @property {boolean} portsMatter
 * @property {string[] | null} weights
 * @property {Edge[]} arcs The directions that were given.
 * @property {HalfEdge[]} halfEdges
 * @property {number | null} edgesKey The key of the note `edges`.
 * @property {Style[]} edgeStyles
 * @property {CodeData | null} code
 * @property {string[]} texts
 * @property {string[]} kinds What the legend calls each kind of message.
 * @property {Scale[]} scales That of the output, then one for each note.
 * @property {Style[]} undecidedStyles By the state's `FLAG`.
 * @property {Style} crashed
 * @property {Style} unset
 * @property {Style} other
 * @property {Record<number, number>} clusterColors Places in the palette.
 * @property {string[]} palette
 * @property {string[]} messageColors
 * @property {FrameData[]} frames
 */

/**
 * One round or delivery: its messages, then what the nodes made of them.
 * @typedef {object} FrameData
 * @property {string} round
 * @property {string} phase
 * @property {number} messages
 * @property {number} bits
 * @property {number} largest
 * @property {number} lost
 * @property {number} undecided
 * @property {number[]} sends For each message: sender, receiver, bits, text, kind, and 1 if lost.
 * @property {number[]} changes For each change of state: node, key and value.
 * @property {Record<number, number>} departures When nodes began the round, in virtual time.
 * @property {Record<number, number>} arrivals When they completed it.
 * @property {number[]} steps For each node that took one: the node, and its step.
 * @property {(number | null)[]} transits For each message: its sender's delivery, and its arrival.
 */

/**
 * @typedef {object} CodeData
 * @property {SourceFile[]} files
 * @property {string[]} names Of functions and variables.
 * @property {number[][]} calls File, line and function; then a name and a text for each variable.
 * @property {number[][]} steps How it ended, the file and line that decided (or -1), its calls.
 * @property {Scale[]} scales One for each variable.
 * @property {Place | null} failure
 * @property {number | null} endsAt The first frame whose steps did not all fit.
 */

/**
 * @typedef {object} Style
 * @property {string} label
 * @property {string} color As `#rrggbb`, or the name of one of the theme's.
 * @property {string} shape
 * @property {number} size
 * @property {boolean} [hollow]
 */

/**
 * Maps the values of the output, a note or a variable to styles.
 * @typedef {object} Scale
 * @property {string} name
 * @property {Style[]} styles
 * @property {Record<number, number>} of The style of each value's text.
 * @property {number} [key] Where the nodes' state holds the value. A variable has no key.
 */

/**
 * @typedef {[number, number]} Edge
 * @typedef {[node: number, neighbour: number, style: number, text: number]} HalfEdge
 *   What a node says of an edge: while its note has that text, or with -1 once it has decided.
 * @typedef {{rule: string, message: string, nodes: number[]}} Violation
 * @typedef {{file: number, line: number}} Place
 * @typedef {{name: string, lines: string[][], figures: FigureData[]}} SourceFile
 *   A line has a CSS class and a text in turn.
 * @typedef {{about: string, first: number, last: number, steps: NumberedStep[]}} FigureData
 * @typedef {{number: string, text: string, first: number, last: number}} NumberedStep
 */

export {};
