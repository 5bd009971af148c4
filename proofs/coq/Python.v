(** TRUSTED. What the fragment of Python that exactflow/proved uses means.

    [None] and [Stuck] stand both for an exception and for whatever the model leaves out, such as a
    negative index or a second name for a list that changes. Every theorem shows that neither
    arises, so the model only has to agree with Python where it gives a result. *)
Require Export String List Numbers.
Export ListNotations.

Section Python.
Context {G : ordered_group} {M : product G}.

Inductive value :=
| Bool (b : bool)
| Int (i : Z)                                  (* a position, a length or a byte *)
| Num (x : num)                                (* an amount, a cost or a price *)
| Column (size : nat) (entry : nat -> value)   (* a sequence that nothing changes *)
| Object (attributes : list (string * value))
| Fresh (size : nat) (entry : nat -> num).     (* a list that this call made, under one name *)

Definition function := list value -> option value.
Inductive operator := Add | Sub | Mult | Pow | Lt | Eq | NotEq.

Inductive expression :=
| Constant (v : value)
| Name (x : string)
| Attribute (e : expression) (name : string)
| Subscript (e index : expression)
| Len (e : expression)
| Not (e : expression)
| And (a b : expression)
| Or (a b : expression)
| Binary (op : operator) (a b : expression)
| Call (f : function) (arguments : list expression).

Inductive statement :=
| Pass
| Then (first second : statement)
| Assign (x : string) (e : expression)                (* x = e *)
| AssignList (x : string) (e count : expression)      (* x = [e] * count *)
| AssignItem (x : string) (index e : expression)      (* x[index] = e *)
| If (test : expression) (body orelse : statement)
| For (x : string) (count : expression) (body : statement)  (* for x in range(count) *)
| Return (e : expression).

(** The variables, in the order of their first assignment. *)
Definition scope := list (string * value).
Fixpoint lookup (s : scope) x :=
  match s with [] => None | (y, v) :: rest => if String.eqb x y then Some v else lookup rest x end.
Fixpoint assign (s : scope) x v :=
  match s with
  | [] => [(x, v)]
  | (y, w) :: rest => if String.eqb x y then (y, v) :: rest else (y, w) :: assign rest x v
  end.

Definition bind {A B} (o : option A) (k : A -> option B) :=
  match o with Some a => k a | None => None end.

Definition binary op a b :=
  match a, b, op with
  | Num a, Num b, Add => Some (Num (a + b))
  | Num a, Num b, Sub => Some (Num (a - b))
  | Num a, Num b, Mult => Some (Num (a * b))
  | Num a, Num b, Lt => Some (Bool (ltb a b))
  | Num a, Num b, Eq => Some (Bool (eqb a b))
  | Num a, Num b, NotEq => Some (Bool (negb (eqb a b)))
  | Int k, Num x, Mult => if (k <? 0)%Z then None else Some (Num (n_times (Z.to_nat k) x))
  | Int a, Int b, Add => Some (Int (a + b)%Z)
  | Int a, Int b, Sub => Some (Int (a - b)%Z)
  | Int a, Int b, Mult => Some (Int (a * b)%Z)
  | Int a, Int b, Pow => if (b <? 0)%Z then None else Some (Int (a ^ b)%Z)
  | Int a, Int b, Lt => Some (Bool (a <? b)%Z)
  | Int a, Int b, Eq => Some (Bool (a =? b)%Z)
  | Int a, Int b, NotEq => Some (Bool (negb (a =? b)%Z))
  | Bool a, Bool b, Eq => Some (Bool (Bool.eqb a b))
  | Bool a, Bool b, NotEq => Some (Bool (negb (Bool.eqb a b)))
  | _, _, _ => None
  end.

Definition position size index :=
  match index with
  | Int i => if ((0 <=? i) && (i <? Z.of_nat size))%Z then Some (Z.to_nat i) else None
  | _ => None
  end.
Definition item v index :=
  match v with
  | Column size entry => bind (position size index) (fun i => Some (entry i))
  | Fresh size entry => bind (position size index) (fun i => Some (Num (entry i)))
  | _ => None
  end.
Definition with_item v index new :=
  match v, new with
  | Fresh size entry, Num x =>
      bind (position size index) (fun i =>
        Some (Fresh size (fun j => if i =? j then x else entry j)))
  | _, _ => None
  end.
Definition repeated v count :=
  match v, count with Num x, Int n => Some (Fresh (Z.to_nat n) (fun _ => x)) | _, _ => None end.
Definition attribute v name := match v with Object s => lookup s name | _ => None end.
Definition len v := match v with Column size _ => Some (Int (Z.of_nat size)) | _ => None end.
Definition truth v := match v with Bool b => Some b | _ => None end.

(** A list that can change gets no second name, and once it is returned it never changes. *)
Definition shared v := match v with Fresh _ _ => None | _ => Some v end.
Definition frozen v :=
  match v with Fresh size entry => Column size (fun i => Num (entry i)) | _ => v end.
Fixpoint all_shared (results : list (option value)) :=
  match results with
  | [] => Some []
  | r :: rest => bind (bind r shared) (fun v => bind (all_shared rest) (fun vs => Some (v :: vs)))
  end.

Fixpoint eval (s : scope) e : option value :=
  match e with
  | Constant v => Some v
  | Name x => lookup s x
  | Attribute e name => bind (eval s e) (fun v => attribute v name)
  | Subscript e index => bind (eval s e) (fun v => bind (eval s index) (item v))
  | Len e => bind (eval s e) len
  | Not e => bind (bind (eval s e) truth) (fun b => Some (Bool (negb b)))
  | And a b => bind (bind (eval s a) truth) (fun t => if t then eval s b else Some (Bool false))
  | Or a b => bind (bind (eval s a) truth) (fun t => if t then Some (Bool true) else eval s b)
  | Binary op a b => bind (eval s a) (fun a => bind (eval s b) (binary op a))
  | Call f arguments => bind (all_shared (map (eval s) arguments)) f
  end.

Inductive outcome := Next (s : scope) | Returned (v : value) | Stuck.
Definition andthen o (k : scope -> outcome) := match o with Next s => k s | _ => o end.
Definition given {A} (o : option A) (k : A -> outcome) :=
  match o with Some a => k a | None => Stuck end.

(** Variables that a round of a loop brings in are forgotten at its end, so no later code that
    reads them is in the model. *)
Definition restricted (before after : scope) := firstn (length before) after.
Fixpoint loop (round : nat -> scope -> outcome) count s :=
  match count with
  | O => Next s
  | S i => andthen (loop round i s) (fun s => andthen (round i s) (fun t => Next (restricted s t)))
  end.

Fixpoint exec p (s : scope) : outcome :=
  let store x result := given result (fun v => Next (assign s x v)) in
  match p with
  | Pass => Next s
  | Then first second => andthen (exec first s) (exec second)
  | Assign x e => store x (bind (eval s e) shared)
  | AssignList x e count => store x (bind (eval s e) (fun v => bind (eval s count) (repeated v)))
  | AssignItem x index e => store x (
      bind (eval s e) (fun new => bind (lookup s x) (fun v =>
      bind (eval s index) (fun i => with_item v i new))))
  | If test body orelse =>
      given (bind (eval s test) truth) (fun t => if t then exec body s else exec orelse s)
  | For x count body => given (eval s count) (fun v =>
      match v with
      | Int n => loop (fun i s => exec body (assign s x (Int (Z.of_nat i)))) (Z.to_nat n) s
      | _ => Stuck
      end)
  | Return e => given (eval s e) (fun v => Returned (frozen v))
  end.

Definition def (parameters : list string) body : function := fun arguments =>
  if length parameters =? length arguments then
    match exec body (combine parameters arguments) with Returned v => Some v | _ => None end
  else None.
End Python.
