// Finds or claims the slot of a key of any number of words, by linear probing, without a lock.
//
// A stored word has its top bit set, so zero means unclaimed; the keys' own top bits follow in
// words of their own. A row claims a slot word by word, and moves on at the first word that another
// key holds. Words never change once claimed, so all rows of a key end in the same slot.
//
// Needs: KEY_WORDS, STORED_KEY_WORDS and STATE_WORDS.

const HASHED_SLOT_WORDS = STORED_KEY_WORDS + STATE_WORDS;
const USUAL_PROBES = 16u;
const MOST_PROBES = 512u;

var<private> stored_key: array<u32, STORED_KEY_WORDS>;

fn claim_slot(slot: u32) -> bool {
  var word = 0u;
  while (word < STORED_KEY_WORDS) {
    let at = slot * HASHED_SLOT_WORDS + word;
    let held = atomicLoad(&global_groups[at]);
    if (held == 0u) {
      // The exchange is weak: whether it won, lost or failed for no reason, look again.
      atomicCompareExchangeWeak(&global_groups[at], 0u, stored_key[word]);
    } else if (held == stored_key[word]) {
      word++;
    } else {
      return false;
    }
  }
  return true;
}

// When the table is too full, tells the host to retry, and returns a spare slot past the end.
fn find_slot(hash: u32) -> u32 {
  var slot = hash % job.slot_count;
  for (var probes = 0u; probes < MOST_PROBES; probes++) {
    if (claim_slot(slot)) {
      return slot;
    }
    if (probes >= USUAL_PROBES && atomicLoad(&control.trouble) != 0u) {
      break;
    }
    slot = select(slot + 1u, 0u, slot + 1u == job.slot_count);
  }
  atomicOr(&control.trouble, TABLE_FULL);
  return job.slot_count;
}

fn scramble(value: u32) -> u32 {
  let once = (value ^ (value >> 16u)) * 0x9e3779b1u;
  let twice = (once ^ (once >> 15u)) * 0x85ebca6bu;
  return twice ^ (twice >> 16u);
}

fn find_slots(quad_keys: array<vec4u, KEY_WORDS>, passes: vec4<bool>) -> vec4u {
  var keys = quad_keys;
  var slots = vec4u(0u);
  for (var lane = 0u; lane < 4u; lane++) {
    if (passes[lane]) {
      var hash = 0u;
      for (var word = 0u; word < KEY_WORDS; word++) {
        let key = keys[word][lane];
        let tops = KEY_WORDS + word / 31u;
        let earlier_tops = select(stored_key[tops], TOP_BIT, word % 31u == 0u);
        stored_key[word] = key | TOP_BIT;
        stored_key[tops] = earlier_tops | ((key >> 31u) << (word % 31u));
        hash = scramble(hash + key);
      }
      slots[lane] = find_slot(hash);
    }
  }
  return slots;
}
