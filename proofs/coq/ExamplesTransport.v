(** The theorems are not vacuous: the functions are run here on examples that they accept. *)
Require Import TheoremsTransport Running.
Local Open Scope Z_scope.

(** Rows 0 and 1, and columns 2 and 3. *)
Definition tails := entries [0; 0; 1; 1].
Definition heads := entries [2; 3; 2; 3].
Definition costs := entries [1; 2; 2; 5].
Definition square spare := tableau_of 4 (members spare) 4 tails heads.

Example a_best_assignment :
  best_assignment (square []) costs false (choice_of (entries [1; 2; 2; 1])) 4.
Proof.
  by_running (assignment_is_sound 4 tails 4 heads 4 costs 4 (entries [0; 1; 1; 2]) false
    4 (members []) 4 (entries [1; 2; 2; 1]) 4).
Qed.

(** Row 1 keeps two of its five units. *)
Example a_best_plan : best_plan (square [0; 1]%nat) (entries [2; 5; 3; 2]) costs false
  (plan_of 2 (entries [1; 2]) (entries [2; 3])) 10.
Proof.
  by_running (transport_is_sound 4 tails 4 heads 4 costs 4 (entries [-1; 0; 2; 3]) false
    4 (entries [2; 5; 3; 2]) 4 (members [0; 1]%nat) 2 (entries [1; 2]) 2 (entries [2; 3]) 10).
Qed.

(** Both rows can take only column 2. *)
Example no_assignment :
  forall r, ~ assigns (tableau_of 4 (members []) 2 (entries [0; 1]) (entries [2; 2])) r.
Proof.
  by_running (no_assignment_is_sound 2 (entries [0; 1]) 2 (entries [2; 2])
    4 (members [0; 1]%nat) 4 (members [2%nat]) 4 1 4 (members [])).
Qed.

Example no_plan : forall P, ~ meets (square []) (entries [2; 5; 3; 2]) P.
Proof.
  by_running (no_transport_is_sound 4 tails 4 heads 4 (members [0; 1]%nat) 4 (members [2; 3]%nat)
    4 (entries [2; 5; 3; 2]) 4 (members [])).
Qed.
