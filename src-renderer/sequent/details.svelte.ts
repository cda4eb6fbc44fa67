/** Which optional parts of the sequent pane are open. They stay so from goal to goal. */
export const sequentDetails = $state({ hidden: false, skolems: false, transcript: false })
