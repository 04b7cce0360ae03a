/* The steps of a state are numbered, and `choice` picks one. What is hidden only remembers how far
   they have been listed, and for which state. */
hidden int known[COMPONENTS], counted, found;
hidden int turn, entering, pick[COMPONENTS], part[GROUPS], replaced[COMPONENTS * WIDEST];
hidden int row, row_end, item, wanted, fits, low, high;

#define OWN     (components[3 * turn] + at[turn])
#define LOOPS   components[3 * turn + 1]
#define MAIN    part[components[3 * turn + 2]]
#define LABEL   moves[3 * pick[turn] + 1]
#define OFFERED label_parts[labels[2 * LABEL] + item]
#define GROUP   actions[2 * OFFERED]
#define PARTS   (labels[2 * LABEL + 2] - labels[2 * LABEL])

/* Moves `low` to the first row before `high` that begins with `wanted` or more. */
#define SEARCH(table, width) \
  do \
  :: low < high && table[width * ((low + high) / 2)] < wanted -> low = (low + high) / 2 + 1 \
  :: low < high && table[width * ((low + high) / 2)] >= wanted -> high = (low + high) / 2 \
  :: else -> break \
  od

/* Composes the picked move with those of the earlier components. */
inline add_move() {
  fits = 1;
  for (item : 0 .. PARTS - 1) {
    wanted = part[GROUP];
    replaced[turn * WIDEST + item] = wanted;
    if
    :: wanted == 0 -> part[GROUP] = OFFERED
    :: else ->
       low = actions[2 * OFFERED + 1];
       high = actions[2 * OFFERED + 3] - 1;
       SEARCH(partners, 2);
       fits = fits && partners[2 * low] == wanted;
       part[GROUP] = partners[2 * low + 1]
    fi
  };
  add_preference(labels[2 * LABEL + 1])
}

/* Moves `row` on to a move of this component's state, or to a loop, that may compose. */
inline skip_clashes() {
  do
  :: row == lists[OWN + 1] && row < lists[LOOPS] -> row = lists[LOOPS]
  :: else ->
     row_end = (row < lists[OWN + 1] -> lists[OWN + 1] : lists[LOOPS + 1]);
     wanted = partners[2 * actions[2 * MAIN + 1]];
     if
     :: row == row_end || MAIN == 0 || moves[3 * row] == 0 -> break
     :: else
     fi;
     if
     :: moves[3 * row] < wanted -> low = row; high = row_end; SEARCH(moves, 3); row = low
     :: moves[3 * row] > partners[2 * actions[2 * MAIN + 3] - 2] -> row = row_end
     :: else -> break
     fi
  od
}

/* Finds the next way for all components to pick moves that compose and meet the threshold. */
inline next_step() {
  found = 0;
  do
  :: turn >= 0 && !found ->
     if
     :: entering -> row = lists[OWN]
     :: else ->
        for (item : 0 .. PARTS - 1) { part[GROUP] = replaced[turn * WIDEST + item] };
        row = pick[turn] + 1
     fi;
     skip_clashes();
     if
     :: row == lists[LOOPS + 1] -> turn--; entering = 0
     :: else ->
        pick[turn] = row;
        add_move();
        found = fits && turn == COMPONENTS - 1;
        entering = fits && !found;
        turn = turn + entering
     fi
  :: else -> break
  od
}

/* Sets `found`, and `pick` and `part` to the step with the number `choice`. */
inline find_step() {
  for (item : 0 .. COMPONENTS - 1) {
    counted = (known[item] == at[item] -> counted : 0);
    known[item] = at[item]
  };
  if
  :: counted == 0 || counted > choice + 1 ->
     for (item : 0 .. GROUPS - 1) { part[item] = 0 };
#if KEEPS_BEST
     forget_rivals();
     turn = 0; entering = 1;
     do
     :: next_step();
        if :: found -> note_rival() :: else -> break fi
     od;
#endif
     turn = 0; entering = 1; counted = 0
  :: else
  fi;
  do
  :: counted <= choice ->
     next_step();
#if KEEPS_BEST
     if :: found -> compare_with_rivals() :: else fi;
#endif
     counted = counted + (!found || fits)
  :: else -> break
  od;
  stepped = found || (HALTS && choice == 0)
}

/* All runs that cannot go on end in one state. */
inline take_step() {
  printf("moves:");
  for (item : 0 .. COMPONENTS - 1) {
    if
    :: found ->
       printf(" %d", pick[item]);
       row = pick[item];
       at[item] = (row < lists[components[3 * item + 1]] -> moves[3 * row + 2] : at[item])
    :: else -> at[item] = (stepped -> at[item] : 0)
    fi
  };
  printf("\n");
  choice = 0;
  more = 1
}
